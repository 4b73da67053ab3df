// Encodes mono 32-bit floats on standard input as an MP3 on standard output: node encode.js RATE KILOBITS

/* global process */
import { buffer } from "node:stream/consumers";
import { createMp3Encoder } from "wasm-media-encoders";

const [sampleRate, bitrate] = process.argv.slice(2).map(Number);
const samples = new Float32Array(Uint8Array.from(await buffer(process.stdin)).buffer);
const encoder = await createMp3Encoder();
encoder.configure({ channels: 1, sampleRate, outputSampleRate: sampleRate, bitrate });
process.stdout.write(encoder.encode([samples]).slice()); // the encoder reuses its buffer
process.stdout.write(encoder.finalize().slice());
