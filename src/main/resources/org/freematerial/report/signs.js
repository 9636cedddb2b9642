// The signs over the picture: the directions of the axes, and a ring at the peak.

import { Vector3 } from 'three';

const AXIS_PIXELS = 24;

export function placeSigns(camera, peak) {
  const toEye = camera.quaternion.clone().invert();
  document.querySelectorAll('#axes g').forEach((sign, axis) => {
    const { x, y } = new Vector3().setComponent(axis, AXIS_PIXELS).applyQuaternion(toEye);
    const beyond = 1 + 8 / Math.max(1, Math.hypot(x, y));
    sign.querySelector('path').setAttribute('d', `M0 0L${x} ${-y}`);
    sign.querySelector('text').setAttribute('transform', `translate(${beyond * x} ${-beyond * y})`);
  });
  const ring = document.getElementById('peak');
  ring.hidden = !peak;
  if (!peak) return;
  const { x, y } = new Vector3(...peak.at).project(camera);
  Object.assign(ring.style, { left: `${50 + 50 * x}%`, top: `${50 - 50 * y}%`, background: peak.colour });
}
