// The camera, and the mouse, fingers and keys that move it.

import { MOUSE, OrthographicCamera, TOUCH, Vector3 } from 'three';
import { OrbitControls } from './OrbitControls.js';
import { CanvasPainter } from './canvas.js';
import { placeSigns } from './signs.js';
import { WebGlPainter } from './webgl.js';

/** What one press of a key does: radians of turning, the part of the view that it moves by, and the factor of zoom. */
const TURN = Math.PI / 12;
const MOVE = 0.1;
const ZOOM = 1.25;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Viewer {
  #canvas;
  #home;
  #extent;
  #painter;
  #controls;
  // The model's diagonal is 1.
  #camera = new OrthographicCamera(-1, 1, 1, -1, 0, 6);
  #pending = false;
  #nextDrawing;
  #peak;

  /** onMove() hears of every change of the view. */
  constructor(canvas, model, onMove) {
    const { target, toward, up, width, height } = model.camera;
    this.#canvas = canvas;
    const context = canvas.getContext('webgl2', { antialias: true, preserveDrawingBuffer: true });
    this.#painter = context ? new WebGlPainter(canvas, context, model) : new CanvasPainter(canvas, model);
    canvas.dataset.painter = context ? 'webgl' : 'canvas';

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
    this.#camera.updateMatrixWorld();
    this.#home = { width, height, toEye: this.#camera.matrixWorldInverse.clone() };
    this.#extent = { width, height };
    this.#controls.addEventListener('change', () => {
      onMove();
      this.#repaint();
    });
    new ResizeObserver(() => this.#repaint()).observe(canvas);
    canvas.addEventListener('keydown', (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.press(event.key, event.shiftKey)) event.preventDefault();
    });

    // A finger that moves up or down scrolls the page, and so does the wheel until the picture has been clicked.
    canvas.style.touchAction = 'pan-y';
    canvas.addEventListener('pointerdown', () => canvas.focus({ preventScroll: true }));
    const letPageScroll = (event) => event.ctrlKey || document.activeElement === canvas || event.stopPropagation();
    canvas.parentElement.addEventListener('wheel', letPageScroll, { capture: true, passive: true });
  }

  /** Shows what makeDrawing() returns. It is called at most once a frame, however fast a slider moves. */
  show(makeDrawing) {
    this.#nextDrawing = makeDrawing;
    this.#repaint();
  }

  /** Does what a key does, and tells whether it is one of the viewer's. */
  press(key, shifted = false) {
    const [camera, controls] = [this.#camera, this.#controls];
    if (key in ARROWS) {
      if (shifted || !controls.enableRotate) this.#move(...ARROWS[key]);
      else this.#turn(...ARROWS[key]);
    } else if (key === '+' || key === '=' || key === '-') {
      camera.zoom = Math.max(controls.minZoom, Math.min(controls.maxZoom, camera.zoom * ZOOM ** (key === '-' ? -1 : 1)));
    } else if (key === 'Home' || key === '0') {
      controls.reset();
    } else {
      return false;
    }
    controls.update();
    this.#repaint();
    return true;
  }

  /** Whether the eye is on the positive (1) or the negative (-1) side of an axis. */
  side(axis) {
    return this.#camera.position.getComponent(axis) < this.#controls.target.getComponent(axis) ? -1 : 1;
  }

  /** The model's near side goes the way of the arrow, but never over the pole. */
  #turn(right, up) {
    const { position, up: vertical, quaternion } = this.#camera;
    const toEye = position.clone().sub(this.#controls.target);
    const polar = toEye.angleTo(vertical);
    const tilt = Math.max(0.01, Math.min(Math.PI - 0.01, polar + up * TURN)) - polar;
    toEye.applyAxisAngle(new Vector3(1, 0, 0).applyQuaternion(quaternion), tilt).applyAxisAngle(vertical, -right * TURN);
    position.copy(this.#controls.target).add(toEye);
  }

  #move(right, up) {
    const { position, quaternion, top, zoom } = this.#camera;
    const way = new Vector3(-right, -up, 0).applyQuaternion(quaternion).multiplyScalar((2 * MOVE * top) / zoom);
    position.add(way);
    this.#controls.target.add(way);
  }

  /** Widens the frame until it holds all of a drawing in the first view, however that is deformed. */
  #frame({ surfaces, peak }) {
    let { width, height } = this.#home;
    const point = new Vector3();
    for (const corners of [...surfaces, peak?.at ?? []]) {
      for (let at = 0; at < corners.length; at += 9) {
        point.fromArray(corners, at).applyMatrix4(this.#home.toEye);
        width = Math.max(width, 2 * Math.abs(point.x));
        height = Math.max(height, 2 * Math.abs(point.y));
      }
    }
    this.#extent = { width, height };
  }

  #repaint() {
    if (this.#pending) return;
    this.#pending = true;
    this.#canvas.ariaBusy = 'true';
    requestAnimationFrame(() => {
      this.#pending = false;
      if (this.#nextDrawing) {
        const drawing = this.#nextDrawing();
        this.#frame(drawing);
        this.#peak = drawing.peak;
        this.#painter.show(drawing);
      }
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
    this.#camera.updateMatrixWorld();
    this.#painter.paint(this.#camera, width, height);
    placeSigns(this.#camera, this.#peak);
    // Paper has another width and is not painted for, so there the stage keeps the shape of this picture.
    this.#canvas.parentElement.style.setProperty('--painted', width / height);
  }
}
