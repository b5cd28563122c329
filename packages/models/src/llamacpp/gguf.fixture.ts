const VERSION = 3;
const ALIGNMENT = 32;
const TYPE = { uint32: 4, int32: 5, float32: 6, bool: 7, string: 8, array: 9 };
const TENSOR_OF_FLOAT32 = 0;

/**
 * A model file in llama.cpp's format. `metadata` maps a key to `[type, value or list]`, and a tensor is
 * `{ name, shape, values }` with its values in a Float32Array.
 */
export function encodeGguf(metadata, tensors) {
  const chunks = [];
  const size = () => chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const fixed = (bytes, method) => (value) => {
    const chunk = Buffer.alloc(bytes);
    chunk[method](value);
    chunks.push(chunk);
  };
  const write = {
    uint32: fixed(4, "writeUInt32LE"),
    int32: fixed(4, "writeInt32LE"),
    float32: fixed(4, "writeFloatLE"),
    bool: fixed(1, "writeUInt8"),
    count: (value) => fixed(8, "writeBigUInt64LE")(BigInt(value)),
    string(value) {
      write.count(Buffer.byteLength(value));
      chunks.push(Buffer.from(value));
    },
  };
  const aligned = (length) => Math.ceil(length / ALIGNMENT) * ALIGNMENT;
  const pad = () => chunks.push(Buffer.alloc(aligned(size()) - size()));

  chunks.push(Buffer.from("GGUF"));
  write.uint32(VERSION);
  write.count(tensors.length);
  write.count(Object.keys(metadata).length);
  for (const [key, [type, value]] of Object.entries(metadata)) {
    write.string(key);
    if (Array.isArray(value)) write.uint32(TYPE.array);
    write.uint32(TYPE[type]);
    if (Array.isArray(value)) write.count(value.length);
    for (const item of [value].flat()) write[type](item);
  }
  let offset = 0;
  for (const { name, shape, values } of tensors) {
    write.string(name);
    write.uint32(shape.length);
    for (const length of shape) write.count(length);
    write.uint32(TENSOR_OF_FLOAT32);
    write.count(offset);
    offset += aligned(values.byteLength);
  }
  for (const { values } of tensors) {
    pad();
    chunks.push(Buffer.from(values.buffer));
  }
  pad();
  return Buffer.concat(chunks);
}
