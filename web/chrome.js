// The overlay UI of <firn-scene>: the poster or video, the loading bar, messages, and the play and sound buttons.

const sheet = new CSSStyleSheet();
sheet.replaceSync(`
  :host { display: block; position: relative; aspect-ratio: 16 / 9; overflow: hidden; contain: content;
    background: #16233b; color: #f2f6fc; font: 15px/1.5 system-ui, sans-serif; outline-offset: -2px; }
  :host([hidden]), [hidden] { display: none !important; }
  :host([controls]) canvas { cursor: crosshair; user-select: none; }
  :host([controls]:focus), :host([controls][autofocus]) { touch-action: none; }
  canvas, video, .poster, .cover { position: absolute; inset: 0; width: 100%; height: 100%; box-sizing: border-box; }
  .poster, video { object-fit: cover; }
  canvas.asleep, canvas:has(~ .cover:not(.lifted)) { opacity: 0; }
  .cover { display: grid; place-content: center; justify-items: center; gap: 14px; padding: 24px;
    text-align: center;
    background: radial-gradient(70% 45% at 38% 100%, #f4c9a066, transparent),
      linear-gradient(#101b30, #2b4470 70%, #4a6494);
    transition: opacity 0.5s, visibility 0.5s; }
  .cover.lifted { opacity: 0; visibility: hidden; }
  .poster:not([hidden]) ~ .cover { top: auto; height: auto; max-height: 100%; gap: 6px; padding: 12px 16px;
    background: #101b30e6; font-size: 13px; }
  .poster:not([hidden]) ~ .cover .title { font-size: 15px; font-weight: 600; }
  .poster:not([hidden]) ~ .cover .text { max-width: 80ch; }
  :is(.poster, video):not([hidden]) ~ .cover.caption { top: auto; height: auto; display: block; padding: 6px 12px;
    container-type: inline-size; background: #101b30cc; font-size: 12px; text-align: start; }
  :is(.poster, video):not([hidden]) ~ .caption.cover .title { margin-right: 1ch; font-size: inherit;
    font-weight: 600; letter-spacing: 0; }
  :is(.poster, video):not([hidden]) ~ .caption.cover :is(.title, .text) { display: inline; }
  @container (width < 480px) { .caption .text { position: absolute; clip-path: inset(50%); } }
  .title { font-size: 22px; font-weight: 300; letter-spacing: 0.04em; }
  .text { max-width: 46ch; color: #d3def0; overflow-wrap: anywhere; }
  .bar { width: 200px; height: 3px; border-radius: 2px; overflow: hidden; background: #ffffff2e; }
  .fill { height: 100%; background: linear-gradient(90deg, #a9c6f5, #fff3e4); transform: scaleX(0);
    transform-origin: left; transition: transform 0.3s ease-out; }
  .notice { position: absolute; top: 16px; left: 50%; translate: -50%; width: max-content; max-width: 80%;
    padding: 8px 16px; border-radius: 8px; background: #101b30e6; overflow-wrap: anywhere; pointer-events: none; }
  .play { display: none; position: absolute; left: 10px; bottom: 10px; padding: 6px 14px; border: 0;
    border-radius: 16px; background: #101b30e6; color: inherit; font: 600 13px/20px system-ui, sans-serif;
    cursor: pointer; }
  .play.sound { left: auto; right: 10px; }
  video ~ .play:not(.sound) { display: block; inset: 10px 10px auto auto; }
  .lifted ~ .play.offered,
  :host([controls]:not([autofocus]):is(:hover, :focus-within)) .lifted ~ .play { display: block; }
  @media (prefers-reduced-motion: reduce) { .cover, .fill { transition: none; } }
`);

const NOTICE_MS = 8000;

/**
 * @param {ParentNode} parent
 * @param {string} className
 * @param {string} [role]
 */
function appendDiv(parent, className, role) {
  const div = Object.assign(document.createElement("div"), { className });
  if (role) div.setAttribute("role", role);
  return parent.appendChild(div);
}

export class Chrome {
  canvas = document.createElement("canvas");
  #poster = Object.assign(document.createElement("img"), { className: "poster", alt: "", hidden: true });
  #play = Object.assign(document.createElement("button"), { className: "play", type: "button" });
  #sound = Object.assign(document.createElement("button"), { className: "play sound", type: "button" });
  #cover;
  #title;
  #text;
  #bar;
  #fill;
  #notice;
  #noticeTimer = 0;
  /** @type {import("./fallback.js").FallbackVideo | undefined} */
  #fallback;
  #videoURL = "";

  /** @param {ShadowRoot} root */
  constructor(root) {
    root.adoptedStyleSheets = [sheet]; // unlike a <style>, allowed by a strict Content-Security-Policy
    root.replaceChildren(this.#poster, this.canvas);
    this.canvas.setAttribute("role", "img");
    this.#cover = appendDiv(root, "cover");
    this.#title = appendDiv(this.#cover, "title");
    this.#bar = appendDiv(this.#cover, "bar", "progressbar");
    this.#bar.setAttribute("aria-label", "Loading");
    this.#fill = appendDiv(this.#bar, "fill");
    this.#text = appendDiv(this.#cover, "text", "status");
    this.#notice = appendDiv(root, "notice", "alert");
    this.#notice.hidden = true;
    this.#bar.hidden = true;
    this.#poster.fetchPriority = "high";
    this.#poster.onload = () => (this.#poster.hidden = false);
    this.#poster.onerror = () => (this.#poster.hidden = true);
    this.#play.onclick = () => root.host.toggleAttribute("paused");
    this.#play.onpointerdown = (event) => event.stopPropagation(); // or it would carve the snow beneath
    this.#sound.onclick = () => root.host.toggleAttribute("muted");
    this.#sound.onpointerdown = this.#play.onpointerdown;
    root.append(this.#play, this.#sound);
  }

  /**
   * Shows an element's attributes.
   * @param {Element} host
   * @param {boolean} offerPlay whether the play button shows without a hover or focus
   */
  reflect(host, offerPlay) {
    const alt = host.getAttribute("alt");
    this.canvas.ariaLabel = alt ?? "A scene drawn by Firn";
    this.canvas.ariaHidden = alt === "" ? "true" : null;
    this.#play.textContent = host.hasAttribute("paused") ? "Play" : "Pause";
    this.#sound.textContent = host.hasAttribute("muted") ? "Unmute" : "Mute";
    this.#play.classList.toggle("offered", offerPlay);
    this.#fallback?.update();
  }

  /** @param {string} url of the image to show until there is a picture, or "" for none */
  showPoster(url) {
    if (!url) {
      this.#poster.removeAttribute("src");
      this.#poster.hidden = true;
    } else if (url !== this.#poster.getAttribute("src")) {
      this.#poster.src = url;
    }
  }

  /**
   * Shows a video in the picture's place.
   * @param {Element} host
   * @param {string} url or "" for none
   */
  async showVideo(host, url) {
    if (url === this.#videoURL) return;
    this.#videoURL = url;
    this.#fallback?.remove();
    if (!url) return;
    const { FallbackVideo } = await import("./fallback.js");
    if (url !== this.#videoURL) return;
    this.#fallback?.remove();
    this.#fallback = new FallbackVideo(host, url);
    this.canvas.after(this.#fallback.video);
  }

  /**
   * Resolves once the poster has arrived or failed, if there is one.
   * @param {number} limit the longest wait, in milliseconds
   */
  async posterSettled(limit) {
    if (this.#poster.complete) return;
    await new Promise((resolve) => {
      this.#poster.addEventListener("load", resolve, { once: true });
      this.#poster.addEventListener("error", resolve, { once: true });
      setTimeout(resolve, limit);
    });
  }

  /**
   * Covers the picture with the loading bar.
   * @param {number} share
   * @param {string} text
   */
  loading(share, text) {
    this.#show("Firn", text, true);
    this.#bar.setAttribute("aria-valuenow", String(Math.round(share * 100)));
    this.#fill.style.transform = `scaleX(${share})`;
  }

  /**
   * Covers the picture with an error message.
   * @param {string} title
   * @param {string} text
   * @param {boolean} asCaption whether the title says enough, so that the message can keep clear of a poster
   */
  failed(title, text, asCaption) {
    this.#show(title, text, false);
    this.#cover.classList.toggle("caption", asCaption);
  }

  /** Uncovers the picture. */
  reveal() {
    this.#cover.classList.add("lifted");
  }

  /** @param {string} text shown over the picture for a while */
  notify(text) {
    this.#notice.textContent = text;
    this.#notice.hidden = false;
    clearTimeout(this.#noticeTimer);
    this.#noticeTimer = setTimeout(() => (this.#notice.hidden = true), NOTICE_MS);
  }

  /**
   * @param {string} title
   * @param {string} text
   * @param {boolean} bar
   */
  #show(title, text, bar) {
    this.#cover.classList.remove("lifted", "caption");
    this.#title.textContent = title;
    if (this.#text.textContent !== text) this.#text.textContent = text; // or a screen reader repeats it
    this.#bar.hidden = !bar;
  }
}
