// The custom element <firn-scene>. It only forwards calls: the Go module queues, validates and runs them.
// `make site` bundles the static imports into this file, so a page makes one request until an element starts.

import { Chrome } from "./chrome.js";
import { coded, fatalTitle } from "./errors.js";
import { fetchBytes, unlessStalled } from "./patience.js";
import { POSTERS, presetNamedBy, THUMBNAILS } from "./posters.js";

/** @import { View } from "./engine.js" */

// The share of the loading bar that the download fills. Playing up to the scene's time fills the rest.
const DOWNLOAD_SHARE = 0.6;

// How long the module's download waits for a preset's thumbnail, which would otherwise share a slow connection.
const POSTER_HEAD_START_MS = 2000;

// How near the viewport a lazy element starts.
const LAZY_MARGIN = { rootMargin: "300px", scrollMargin: "300px" };

/**
 * A replacer for JSON.stringify, which would otherwise turn NaN into null and a typed array into an object.
 * @param {string} _key
 * @param {any} value
 */
function losslessReplacer(_key, value) {
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  return ArrayBuffer.isView(value) ? Array.from(/** @type {Float32Array} */ (value)) : value;
}

/** @param {string} url */
async function fetchScene(url) {
  // A share link holds its scene, so there is nothing to fetch. Chat programs percent-encode # and =, some twice.
  if (/(#|%23|%2523)(.*&)?(s|preset)(=|%3D|%253D)/is.test(url)) return url;
  return fetchBytes(url); // not as text, since the file may be UTF-16
}

export class FirnScene extends HTMLElement {
  static observedAttributes = [
    "preset", "src", "paused", "controls", "alt", "poster", "fallback-video", "loading", "muted",
  ];

  #overlay = new Chrome(this.attachShadow({ mode: "open" }));
  /** @type {Promise<View> | undefined} */
  #starting;
  /** @type {View | undefined} */
  #view;
  /** @type {Promise<void> | undefined} */
  #ready;
  #hasPicture = false;
  /** Whether the browser has turned out to be unable to draw. */
  #cannotDraw = false;
  /** The preset of a scene that the attributes do not reveal: one passed to `load`, or a file. */
  #namedPreset = "";
  #internals = this.attachInternals();
  #lazyStart = new IntersectionObserver((entries) => {
    if (this.isConnected && entries.some((entry) => entry.isIntersecting)) this.#start();
  }, LAZY_MARGIN);
  /** @type {boolean | undefined} undefined until it is first connected */
  #pausedForReducedMotion;
  #mutedWasSet = false;

  constructor() {
    super();
    // While focused, the element takes the wheel, the keys and touches. Escape gives them back to the page,
    // as does a touch that turns into a scroll.
    const releaseFocus = () => {
      if (!this.autofocus) this.blur();
    };
    this.addEventListener("keydown", (event) => {
      if (event.key === "Escape") releaseFocus();
    });
    this.addEventListener("pointercancel", releaseFocus);
  }

  /** Resolves once the first frame is drawn. */
  get ready() {
    this.#start();
    return /** @type {Promise<void>} */ (this.#ready);
  }

  get paused() {
    return this.hasAttribute("paused");
  }

  set paused(value) {
    this.toggleAttribute("paused", Boolean(value));
  }

  /** An element is muted unless the page has said otherwise. */
  get muted() {
    return this.hasAttribute("muted") ? this.getAttribute("muted") !== "false" : !this.#mutedWasSet;
  }

  set muted(value) {
    this.#mutedWasSet = true;
    if (value) this.setAttribute("muted", "");
    else this.removeAttribute("muted");
  }

  /** The present scene, or null before the first has loaded. */
  get scene() {
    return JSON.parse(this.#view?.scene() ?? "null");
  }

  /** @param {object | string} scene a scene, its JSON, or a link to it */
  load(scene = {}) {
    if (!this.#hasPicture) {
      this.#namedPreset = typeof scene === "string" ? presetNamedBy(scene) : Object(scene).preset;
      this.#reflect();
    }
    return this.#load(scene);
  }

  /** @param {object} patch */
  update(patch) {
    return this.#call("update", patch);
  }

  step(n = 1) {
    return this.#call("step", { n });
  }

  /** @param {number} seconds */
  seek(seconds) {
    return this.#call("seek", { seconds });
  }

  /** @param {{from: number[], to: number[], radius?: number, depth?: number}} stroke */
  carve(stroke) {
    return this.#call("carve", stroke);
  }

  /**
   * @param {number} x
   * @param {number} z
   * @returns {Promise<number>}
   */
  heightAt(x, z) {
    return this.#call("heightAt", { x, z });
  }

  /**
   * @param {ArrayLike<File>} files
   * @param {{
   *   as?: string, name?: string, position?: number[], size?: number, up?: string, clip?: string, player?: boolean,
   *   signal?: AbortSignal,
   * }} [options]
   * @returns {Promise<{id: string, triangles: number, animations: string[], warnings: string[]}>}
   */
  open(files, options = {}) {
    if (options?.as === "sound") {
      return import("./sound.js").then(({ openSound }) => openSound(this, files?.[0], options.name));
    }
    const extra = { files: Array.from(files ?? []), signal: options?.signal };
    return this.#call("open", { ...options, signal: undefined }, extra);
  }

  /**
   * @param {string} id
   * @param {object} [options]
   */
  disintegrate(id, options) {
    return this.#call("disintegrate", { ...options, id });
  }

  /**
   * @param {string} id
   * @param {object} [options]
   */
  assemble(id, options) {
    return this.#call("assemble", { ...options, id });
  }

  /** @returns {Promise<{positions: Float32Array, indices: Uint32Array}>} */
  groundMesh() {
    return this.#call("groundMesh");
  }

  async capture() {
    /** @type {ImageData} */
    const image = await this.#call("capture");
    const canvas = new OffscreenCanvas(image.width, image.height);
    canvas.getContext("2d", { willReadFrequently: true })?.putImageData(image, 0, 0);
    return canvas.convertToBlob({ type: "image/png" });
  }

  /** Resolves to a link to the playground with this scene in it, however long that is. */
  async shareURL() {
    return `${new URL(/* @vite-ignore */ ".", import.meta.url)}#s=${await this.#call("pack")}`;
  }

  stats() {
    return this.#call("stats");
  }

  /**
   * Makes any call of the module by name. It is for the playground, and is not part of the API.
   * @param {string} name
   * @param {unknown} [args]
   * @param {unknown} [extra]
   */
  [Symbol.for("firn.call")](name, args, extra) {
    return this.#call(name, args, extra);
  }

  connectedCallback() {
    this.muted = Boolean(this.muted); // writes the default to the attribute, which holds the state from here on
    if (this.#pausedForReducedMotion === undefined) {
      this.#pausedForReducedMotion = !this.paused && matchMedia("(prefers-reduced-motion: reduce)").matches;
      if (this.#pausedForReducedMotion) this.paused = true;
    }
    this.#reflect();
    if (this.getAttribute("loading") === "eager") this.#start();
    else this.#lazyStart.observe(this);
  }

  disconnectedCallback() {
    // An element that is only being moved is back by the time this runs.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#lazyStart.disconnect();
      this.#starting?.then((view) => view.release()).catch(() => {});
      this.#starting = undefined;
      this.#view = undefined;
      this.#hasPicture = false;
      this.#cannotDraw = false;
      this.#namedPreset = "";
      // A new overlay has a new canvas. The old view keeps the old one until its queued calls are done.
      this.#overlay = new Chrome(/** @type {ShadowRoot} */ (this.shadowRoot));
    });
  }

  /**
   * @param {string} name
   * @param {string | null} old
   * @param {string | null} value
   */
  attributeChangedCallback(name, old, value) {
    if (old === value) return;
    if (name === "preset" || name === "src") this.#namedPreset = "";
    this.#reflect();
    switch (name) {
      case "paused":
        this.#view?.pause(this.paused);
        break;
      case "loading":
        if (value === "eager" && this.isConnected) this.#start();
        break;
      case "controls":
        this.tabIndex = value === null ? -1 : 0;
        break;
      case "preset":
      case "src":
        if (this.#view) this.#loadAttributes().catch((error) => this.#report(error));
        else if (this.#cannotDraw) this.#findPresetOfFile();
        break;
    }
  }

  /** Brings the overlay and the accessibility tree up to date with the attributes. */
  #reflect() {
    this.#overlay.reflect(this, Boolean(this.#pausedForReducedMotion));
    if (this.#starting) this.#overlay.showPoster(this.#posterURL());
    const video = this.#cannotDraw ? this.getAttribute("fallback-video") : null;
    this.#overlay.showVideo(this, video ?? "").catch(() => {}); // the poster stays
    const controls = this.hasAttribute("controls");
    this.#internals.role = controls ? "application" : null; // a screen reader then passes the keys on
    this.#internals.ariaLabel = controls ? this.#overlay.canvas.ariaLabel : null;
  }

  /** Returns the page's own poster, or else the preset's for as long as that is the scene to come, or else "". */
  #posterURL() {
    const own = this.getAttribute("poster");
    if (own !== null) return own;
    if (this.#hasPicture) return "";
    const src = this.getAttribute("src");
    const preset = this.#namedPreset || (src ? presetNamedBy(src) : this.getAttribute("preset") || "snowfield");
    const pictures = this.#cannotDraw || !navigator.gpu ? POSTERS : THUMBNAILS;
    return pictures.get(preset)?.href ?? "";
  }

  /** Finds a poster for a scene file that will not be drawn. */
  async #findPresetOfFile() {
    const src = this.getAttribute("src");
    if (!src || this.#hasPicture || this.hasAttribute("poster") || this.#posterURL()) return;
    const preset = await import("./fallback.js").then(({ presetOfFile }) => presetOfFile(src)).catch(() => "");
    if (src !== this.getAttribute("src")) return;
    this.#namedPreset ||= preset;
    this.#reflect();
  }

  /** Gets a view and loads the first scene, unless that is already under way. */
  #start() {
    if (this.#starting) return this.#starting;
    const starting = this.#attach();
    this.#starting = starting;
    this.#lazyStart.disconnect();
    this.#reflect();
    // This is the promise's first callback, so the attributes' scene is queued ahead of any call made meanwhile.
    this.#ready = starting
      .then((view) => {
        if (this.#starting !== starting) throw coded({ message: "the element was removed" }, "removed");
        this.#view = view;
        view.pause(this.paused);
        return this.#loadAttributes();
      })
      .then(() => this.#emit("ready"));
    this.#ready.catch((error) => {
      if (this.#starting === starting) this.#report(error);
    });
    return starting;
  }

  /** Downloads the engine, if no other element has, and asks it for a view. */
  async #attach() {
    this.#overlay.loading(0, "Downloading");
    try {
      // Checked first, to save a useless download.
      if (!navigator.gpu) throw coded({}, isSecureContext ? "no-webgpu" : "insecure-context");
      const { attach } = await unlessStalled(import("./engine.js"), "engine.js");
      if (!this.hasAttribute("poster")) await this.#overlay.posterSettled(POSTER_HEAD_START_MS);
      const page = {
        element: this,
        canvas: this.#overlay.canvas,
        changed: () => this.#emit("change"),
        progress: (/** @type {number} */ share) => this.#progress(share, DOWNLOAD_SHARE, 1, "Laying tracks"),
        report: (/** @type {Error} */ error) => this.#report(error),
        warn: (/** @type {string} */ code, /** @type {string} */ message) => {
          this.#overlay.notify(message);
          this.#emit("error", { code, message });
        },
        restored: () => {
          if (this.#hasPicture) this.#reveal();
        },
      };
      const view = await attach(page, (share) => this.#progress(share, 0, DOWNLOAD_SHARE, "Downloading"));
      this.#progress(0, DOWNLOAD_SHARE, 1, "Shaping the snow");
      return view;
    } catch (error) {
      throw coded(error, "download");
    }
  }

  #loadAttributes() {
    const src = this.getAttribute("src");
    if (src) return this.#load({}, fetchScene(src));
    return this.#load({ preset: this.getAttribute("preset") || undefined });
  }

  /**
   * @param {object | string} scene
   * @param {Promise<string | ArrayBuffer>} [text] a link or a file that is on its way, in place of scene
   */
  async #load(scene, text) {
    text?.catch(() => {}); // not an unhandled rejection: the module awaits it later
    const result = await this.#call("load", scene, text);
    this.#progress(1, 0, 1, "");
    this.#hasPicture = true;
    this.#reveal();
    return result;
  }

  #reveal() {
    this.#cannotDraw = false;
    this.#overlay.reveal();
    this.#reflect();
  }

  /**
   * @param {string} name
   * @param {unknown} [args] copied now, so the caller may reuse them
   * @param {unknown} [extra] what JSON cannot carry, such as files
   * @returns {Promise<any>}
   */
  #call(name, args = {}, extra = null) {
    return new Promise((resolve, reject) => {
      const json = JSON.stringify(args, losslessReplacer);
      const send = (/** @type {View} */ view) => view.call(name, json, extra, resolve, reject);
      if (this.#view) send(this.#view);
      else this.#start().then(send, reject);
    }).catch((error) => Promise.reject(coded(error, "invalid")));
  }

  /**
   * @param {number} share of one stage, which fills the bar between from and to
   * @param {number} from
   * @param {number} to
   * @param {string} text
   */
  #progress(share, from, to, text) {
    const progress = this.#hasPicture ? share : from + (to - from) * share;
    if (!this.#hasPicture) this.#overlay.loading(progress, text);
    this.#emit("progress", { progress });
  }

  /** @param {unknown} cause a failure that has no promise to reject */
  #report(cause) {
    const error = coded(cause, "internal");
    const title = fatalTitle(error) ?? (this.#hasPicture ? undefined : "The scene cannot be shown");
    const browserFailed = Boolean(fatalTitle(error));
    if (title) this.#overlay.failed(title, error.message, browserFailed);
    else this.#overlay.notify(error.message);
    if (browserFailed) {
      this.#cannotDraw = true;
      this.#reflect();
      this.#findPresetOfFile();
    }
    this.#emit("error", { code: error.code, message: error.message });
  }

  /**
   * @param {string} type
   * @param {object} [detail]
   */
  #emit(type, detail) {
    // Not at once: a listener must not call into the module while the module is calling out.
    queueMicrotask(() => this.dispatchEvent(new CustomEvent(type, { detail })));
  }
}

if (!customElements.get("firn-scene")) customElements.define("firn-scene", FirnScene);
