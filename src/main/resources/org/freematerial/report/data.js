// Reads the model that Payload.java wrote into the page.

const ARRAYS = { u8: Uint8Array, u16: Uint16Array, i16: Int16Array, i32: Int32Array, f32: Float32Array };

/** The model's description, with a typed array in place of each reference into the binary block. */
export async function readModel() {
  const text = atob(document.getElementById('arrays').textContent);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
  const block = await new Response(unpacked).arrayBuffer();
  const model = JSON.parse(document.getElementById('model').textContent, (key, value) =>
    value?.array ? new ARRAYS[value.array](block, value.offset, value.length) : value,
  );
  model.css = model.maps;
  model.maps = Object.fromEntries(Object.entries(model.css).map(([name, colours]) => [name, colours.map(channels)]));
  undoDifferences(model.cells);
  if (model.skin) undoDifferences(model.skin);
  return model;
}

/** Red, green and blue from 0 to 1, from #rrggbb. */
function channels(colour) {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255);
}

/** Each corner is stored as its difference from the entry one cell earlier. */
function undoDifferences({ sizes, corners }) {
  let at = 0;
  for (const size of sizes) {
    for (const end = at + size; at < end; at++) {
      if (at >= size) corners[at] += corners[at - size];
    }
  }
}
