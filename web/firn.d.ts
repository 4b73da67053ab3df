// The public surface of <firn-scene>. Units are metres, seconds and degrees; y is up.

export type Effect = "ash" | "sand" | "snow" | "magic" | "freeze";

/** A preset plus what differs from it. A value of the wrong type or out of range is refused by name. */
export interface Scene {
  version?: number;
  preset?: string;
  seed?: number;
  time?: number;
  /** Only "auto" changes the resolution. */
  quality?: "auto" | "low" | "medium" | "high";
  /** From 0.5 to 1: the share of the width and height that is shaded, and then upscaled over time. */
  renderScale?: number;
  view?: "lit" | "plain" | "wireframe" | "meshlets" | "factors" | "field" | "normals" | "mask";
  /** A position stops the camera from following anyone. */
  camera?: { position?: number[] | null; target?: number[] | null; fov?: number; [setting: string]: unknown };
  tessellation?: {
    pixelsPerEdge?: number;
    maxTriangles?: number;
    cull?: boolean;
    /** Forces these tessellation factors, with equal spacing, on every triangle. */
    fixed?: { outer?: number[]; inner?: number } | null;
    [setting: string]: unknown;
  };
  /** The scene's JSON schema lists the other settings. */
  [setting: string]: unknown;
}

/** A round-bottomed stroke between two points [x, z], `depth` deep on its centre line. */
export interface Stroke {
  from: number[];
  to: number[];
  radius?: number;
  depth?: number;
}

export interface OpenOptions {
  as?: "actor" | "ground" | "image" | "sound";
  /** Of the sound to replace. By default every step. */
  name?: string;
  /** Of the centre of the base. */
  position?: number[];
  /** Of the longest side. */
  size?: number;
  /** The axis that points up in the file. */
  up?: "y" | "z";
  /** The animation that an actor plays. By default a walk, or else the first. */
  clip?: string;
  /** Makes the actor the player. */
  player?: boolean;
  /** Cancels the reading of a model or an image. The call then rejects with the code "cancelled". */
  signal?: AbortSignal;
}

export interface Opened {
  id: string;
  /** In the file's default scene, before any clean-up. */
  triangles: number;
  /** The names of its clips. */
  animations: string[];
  warnings: string[];
}

export interface EffectOptions {
  effect?: Effect | "auto";
  duration?: number;
  /** Where it stops: 0 is whole and 1 is gone. */
  amount?: number;
  /** Pairs of seconds and amount to pass through, in place of duration and amount. */
  keys?: number[][];
  edge?: number;
  lead?: number;
  /** The scene's JSON schema lists the keys of these two. */
  threshold?: object;
  particles?: object;
}

export interface Stats {
  time: number;
  cpuMs: number;
  gpuBytes: number;
  /** GPU milliseconds from the start of the last frame's first pass to the end of its last. 0 without timestamps. */
  gpuMs: number;
  /** GPU milliseconds by pass. */
  passes: Record<string, number>;
  /** For each pass in `passes`, the category that the inspector lists it under, such as "Shadows". */
  categories: Record<string, string>;
  /** In the last frame. */
  meshlets: { total: number; culled: number; plain: number; tessellated: number };
  /** Of the ground, in the last frame. */
  triangles: { plain: number; tessellated: number };
  /** `emitted` and `dropped` count from the load. */
  particles: { alive: number; emitted: number; dropped: number };
  /** Of a streamed world. `hidden` were in view, but behind something. */
  plants: { placed: number; drawn: number; hidden: number; blades: number };
}

/** What a failed call rejects with. The scene is left as it was. */
export interface FirnError extends Error {
  code: string;
}

export interface FirnSceneEventMap extends Omit<HTMLElementEventMap, "change" | "error" | "progress"> {
  ready: CustomEvent<null>;
  change: CustomEvent<null>;
  /** From 0 to 1. */
  progress: CustomEvent<{ progress: number }>;
  error: CustomEvent<{ code: string; message: string }>;
}

/** The attributes of the element, as they are written in HTML. */
export interface FirnSceneAttributes {
  preset?: string;
  /** A scene file or a share link, in place of preset. */
  src?: string;
  paused?: boolean;
  controls?: boolean;
  /** An image to show until the first frame, or if there can be none. By default the preset's; empty for none. */
  poster?: string;
  /** A video to loop, silently, where the browser cannot draw the scene. It is fetched only then. */
  "fallback-video"?: string;
  alt?: string;
  loading?: "lazy" | "eager";
  muted?: boolean | "false";
}

export class FirnScene extends HTMLElement {
  /** Resolves once the first frame is drawn. */
  readonly ready: Promise<void>;
  /** Stops the clock. */
  paused: boolean;
  /** True until the page says otherwise. */
  muted: boolean;
  /** The present scene with all that was done in it, or null before the first has loaded. */
  readonly scene: Scene | null;

  /** Replaces the scene and shows it at its `time`. A string is its JSON, or a link to it. */
  load(scene?: Scene | string): Promise<{ warnings: string[] }>;
  /** Merges settings into the scene and keeps its state. */
  update(patch: Scene): Promise<{ warnings: string[] }>;
  /** Advances n ticks of 1/60 s, draws each and waits for the GPU. */
  step(n?: number): Promise<void>;
  /** Goes to a time and draws only there. The snow is as if played. */
  seek(seconds: number): Promise<void>;
  /** Applies a stroke on the next tick. */
  carve(stroke: Stroke): Promise<void>;
  /** The height of the displaced surface; away from the field, of the undisplaced one. */
  heightAt(x: number, z: number): Promise<number>;
  /** Brings files into the scene, the main file first. */
  open(files: ArrayLike<File>, options?: OpenOptions): Promise<Opened>;
  /** Starts on the next tick. */
  disintegrate(id: string, options?: EffectOptions): Promise<void>;
  /** Starts on the next tick. */
  assemble(id: string, options?: EffectOptions): Promise<void>;
  /** The ground's triangles of the last frame in world space, read back from the buffers that were drawn. */
  groundMesh(): Promise<{ positions: Float32Array; indices: Uint32Array }>;
  /** A PNG of the scene as it stands. */
  capture(): Promise<Blob>;
  /** A link to the playground with this scene in it. */
  shareURL(): Promise<string>;
  stats(): Promise<Stats>;

  addEventListener<K extends keyof FirnSceneEventMap>(
    type: K,
    listener: (this: FirnScene, event: FirnSceneEventMap[K]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<K extends keyof FirnSceneEventMap>(
    type: K,
    listener: (this: FirnScene, event: FirnSceneEventMap[K]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "firn-scene": FirnScene;
  }
}
