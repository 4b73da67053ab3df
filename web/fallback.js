// What an element shows where the browser cannot draw its scene. It is fetched only then.

import { presetNamedBy } from "./posters.js";

/**
 * Returns the preset that a scene file names, or "". It reads only the file's start, since models may follow.
 * @param {string} url
 */
export async function presetOfFile(url) {
  const reader = (await fetch(url)).body?.getReader();
  const start = await reader?.read();
  await reader?.cancel();
  return presetNamedBy(new TextDecoder().decode(start?.value));
}

/** A silent, looping video. It plays while it is on screen and its element is not paused, and loads no sooner. */
export class FallbackVideo {
  video = document.createElement("video");
  #host;
  #onScreen = false;
  #observer = new IntersectionObserver((entries) => {
    this.#onScreen = entries[entries.length - 1].isIntersecting;
    this.update();
  });

  /**
   * @param {Element} host
   * @param {string} url
   */
  constructor(host, url) {
    this.#host = host;
    const { video } = this;
    Object.assign(video, { muted: true, loop: true, playsInline: true, preload: "none", hidden: true, src: url });
    video.ariaHidden = "true"; // the canvas has the description
    video.onloadeddata = () => (video.hidden = false); // the poster shows until then
    video.onerror = () => this.remove();
    this.#observer.observe(host);
  }

  /** Plays or pauses, as the element now asks. */
  update() {
    if (!this.video.parentNode) return this.remove();
    if (!this.#onScreen || this.#host.hasAttribute("paused")) return this.video.pause();
    this.video.play().catch((error) => {
      // A browser may refuse to play by itself, as in a low power mode. The button then offers to.
      if (error.name === "NotAllowedError") this.#host.setAttribute("paused", "");
    });
  }

  remove() {
    this.#observer.disconnect();
    this.video.remove();
  }
}
