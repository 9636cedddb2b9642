// Draws a drawing with three.js.

import * as THREE from 'three';

export class WebGlPainter {
  #renderer;
  #lights = new THREE.Group();
  #model = new THREE.Scene();
  #overlay = new THREE.Scene();
  #surfaceMaterial;
  #lineMaterial;

  constructor(canvas, context, { flat, lighting, colours }) {
    this.#renderer = new THREE.WebGLRenderer({ canvas, context });
    this.#renderer.autoClear = false;
    this.#renderer.setClearColor(0xffffff);
    // Colours pass through unconverted, so that they match the legend's.
    this.#renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
    const Material = flat ? THREE.MeshBasicMaterial : THREE.MeshLambertMaterial;
    this.#surfaceMaterial = new Material({
      vertexColors: true,
      side: THREE.DoubleSide,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    });
    this.#lineMaterial = new THREE.LineBasicMaterial({ color: new THREE.Color(...colours.outline) });
    this.#lights.add(new THREE.AmbientLight(0xffffff, Math.PI * lighting.ambient));
    for (const lamp of lighting.lamps) {
      const direction = new THREE.Vector3(...lamp);
      const light = new THREE.DirectionalLight(0xffffff, Math.PI * direction.length());
      light.position.copy(direction);
      this.#lights.add(light);
    }
  }

  /** Takes arrays of triangles to draw in depth, arrays to draw on top of those, and arrays of line ends. */
  show({ surfaces, overlays, lines }) {
    for (const scene of [this.#model, this.#overlay]) {
      scene.children.forEach((child) => child.geometry?.dispose());
      scene.clear();
    }
    surfaces.forEach((corners) => this.#model.add(this.#mesh(corners)));
    overlays.forEach((corners) => this.#overlay.add(this.#mesh(corners)));
    for (const ends of lines) {
      const geometry = new THREE.BufferGeometry().setAttribute('position', new THREE.BufferAttribute(ends, 3));
      this.#model.add(new THREE.LineSegments(geometry, this.#lineMaterial));
    }
  }

  paint(camera, width, height) {
    this.#renderer.setDrawingBufferSize(width, height, Math.min(window.devicePixelRatio, 2));
    this.#renderer.clear();
    this.#lights.quaternion.copy(camera.quaternion);
    for (const scene of [this.#model, this.#overlay]) {
      this.#renderer.clearDepth();
      this.#renderer.render(scene.add(this.#lights), camera);
    }
  }

  #mesh(corners) {
    const buffer = new THREE.InterleavedBuffer(corners, 9);
    const geometry = new THREE.BufferGeometry();
    ['position', 'normal', 'color'].forEach((name, i) =>
      geometry.setAttribute(name, new THREE.InterleavedBufferAttribute(buffer, 3, 3 * i)));
    geometry.boundingSphere = new THREE.Sphere(new THREE.Vector3(), 2);
    return new THREE.Mesh(geometry, this.#surfaceMaterial);
  }
}
