// Tells a view how much its element deserves: frames while it is on screen, GPU memory while it is near.

// Farther out than the margin at which firn.js starts an element, so that one on the line does not flicker.
const NEAR = "400px";

// Long enough to scroll past an element and back without paying for a replay.
const DROWSE_MS = 1000;

export class Presence {
  /** Whether any of the element is on screen. */
  seen = false;
  /** Called when `seen` changes. */
  onchange = () => {};

  #near = true;
  #asleep = false;
  #calls = 0;
  #timer = 0;
  #hooks;
  #observers;

  /**
   * @param {Element} element
   * @param {{appear: () => void, sleep: () => void, rouse: () => void}} hooks
   */
  constructor(element, hooks) {
    this.#hooks = hooks;
    const observe = (/** @type {string} */ margin, /** @type {(inside: boolean) => void} */ changed) => {
      const options = { rootMargin: margin, scrollMargin: margin };
      const observer = new IntersectionObserver((entries) => changed(entries[entries.length - 1].isIntersecting), options);
      observer.observe(element);
      return observer;
    };
    this.#observers = [
      observe(NEAR, (near) => {
        this.#near = near;
        this.#settle();
      }),
      observe("0px", (seen) => {
        this.seen = seen;
        if (seen) hooks.appear();
        this.onchange();
      }),
    ];
  }

  /** Puts off sleep until the function that it returns is called. */
  hold() {
    this.#calls++;
    clearTimeout(this.#timer);
    return () => {
      this.#calls--;
      this.#settle();
    };
  }

  release() {
    for (const observer of this.#observers) observer.disconnect();
    this.#observers = [];
    this.seen = false;
    this.#settle();
  }

  #settle() {
    clearTimeout(this.#timer);
    if (!this.#observers.length) return;
    if (this.#near && this.#asleep) {
      this.#asleep = false;
      this.#hooks.rouse();
    } else if (!this.#near && !this.#calls) {
      this.#timer = setTimeout(() => {
        this.#asleep = true;
        this.#hooks.sleep();
      }, DROWSE_MS);
    }
  }
}
