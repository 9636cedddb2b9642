// The camera, and the mouse and fingers that move it.

import { MOUSE, OrthographicCamera, TOUCH, Vector3 } from 'three';
import { OrbitControls } from './OrbitControls.js';
import { SoftwarePainter } from './software.js';
import { WebGlPainter } from './webgl.js';

export class Viewer {
  #canvas;
  #extent;
  #painter;
  #controls;
  // The model's diagonal is 1.
  #camera = new OrthographicCamera(-1, 1, 1, -1, 0, 6);
  #pending = false;
  #nextDrawing;

  constructor(canvas, model) {
    const { target, toward, up, width, height } = model.camera;
    this.#canvas = canvas;
    this.#extent = { width, height };
    const context = canvas.getContext('webgl2', { antialias: true, preserveDrawingBuffer: true });
    this.#painter = context ? new WebGlPainter(canvas, context, model) : new SoftwarePainter(canvas, model);
    canvas.dataset.painter = context ? 'webgl' : 'software';

    this.#camera.up.fromArray(up);
    this.#camera.position.fromArray(target).addScaledVector(new Vector3(...toward), 3);
    this.#controls = new OrbitControls(this.#camera, canvas);
    this.#controls.target.fromArray(target);
    this.#controls.zoomToCursor = true;
    this.#controls.minZoom = 0.3;
    this.#controls.maxZoom = 60;
    if (model.flat) {
      this.#controls.enableRotate = false;
      this.#controls.mouseButtons.LEFT = MOUSE.PAN;
      this.#controls.touches.ONE = TOUCH.PAN;
    }
    this.#controls.update();
    this.#controls.saveState();
    this.#controls.listenToKeyEvents(canvas);
    this.#controls.addEventListener('change', () => this.#repaint());
    new ResizeObserver(() => this.#repaint()).observe(canvas);

    // The wheel scrolls the page until the picture has been clicked.
    canvas.addEventListener('pointerdown', () => canvas.focus({ preventScroll: true }));
    const letPageScroll = (event) => event.ctrlKey || document.activeElement === canvas || event.stopPropagation();
    canvas.parentElement.addEventListener('wheel', letPageScroll, { capture: true, passive: true });
  }

  /** Shows what makeDrawing() returns. It is called at most once a frame, however fast a slider moves. */
  show(makeDrawing) {
    this.#nextDrawing = makeDrawing;
    this.#repaint();
  }

  reset() {
    this.#controls.reset();
  }

  /** Whether the eye is on the positive (1) or the negative (-1) side of an axis. */
  side(axis) {
    return this.#camera.position.getComponent(axis) < this.#controls.target.getComponent(axis) ? -1 : 1;
  }

  #repaint() {
    if (this.#pending) return;
    this.#pending = true;
    this.#canvas.ariaBusy = 'true';
    requestAnimationFrame(() => {
      this.#pending = false;
      if (this.#nextDrawing) this.#painter.show(this.#nextDrawing());
      this.#nextDrawing = null;
      this.#paint();
      this.#canvas.ariaBusy = 'false';
    });
  }

  #paint() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    if (width === 0 || height === 0) return;
    const half = 0.53 * Math.max(this.#extent.width / width, this.#extent.height / height);
    Object.assign(this.#camera, { left: -half * width, right: half * width, top: half * height, bottom: -half * height });
    this.#camera.updateProjectionMatrix();
    this.#painter.paint(this.#camera, width, height);
  }
}
