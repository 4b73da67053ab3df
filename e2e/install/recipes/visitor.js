// Runs before a built site's own scripts. It counts the frames of each embed, and follows the site's links.

{
  const EMBEDS = 3;
  const FEWEST_FRAMES = 5;
  const TIMEOUT_MS = 60_000; // a software adapter first compiles the pipelines

  // A scene in which nothing moves draws no frames. This one is cheap, and moves.
  const WALK = {
    preset: "blank",
    quality: "low",
    view: "plain",
    actors: [{ id: "walker", player: true }],
    events: [{ time: 0, steer: { heading: 180 } }],
  };

  const smallEmbeds = new CSSStyleSheet();
  smallEmbeds.replaceSync("firn-scene { width: 64px }");
  document.adoptedStyleSheets = [smallEmbeds];

  /** @type {Map<Element, number>} */
  const frames = new Map();
  const { getCurrentTexture } = GPUCanvasContext.prototype;
  GPUCanvasContext.prototype.getCurrentTexture = function () {
    const el = this.canvas.getRootNode().host;
    frames.set(el, (frames.get(el) ?? 0) + 1);
    return getCurrentTexture.call(this);
  };

  const embeds = () => [...document.querySelectorAll("firn-scene")];
  const frameCounts = () => embeds().map((el) => frames.get(el) ?? 0);

  /**
   * @param {string} what
   * @param {() => boolean} holds
   */
  const waitFor = async (what, holds) => {
    const deadline = performance.now() + TIMEOUT_MS;
    while (!holds()) {
      if (performance.now() > deadline) throw new Error(`timed out waiting for ${what}; frames: [${frameCounts()}]`);
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  };

  /** Throws unless the recipe's markup reached the page whole. */
  const checkMarkup = () => {
    if (!customElements.get("firn-scene")) throw new Error("the page did not run firn.js");
    if (embeds().length !== EMBEDS) throw new Error(`the page has ${embeds().length} embeds, not ${EMBEDS}`);
    for (const el of embeds()) {
      if (el.closest("p")) throw new Error("an embed is part of a paragraph");
      const lost = ["preset", "alt", "controls"].filter((name) => !el.hasAttribute(name));
      if (lost.length > 0) throw new Error(`an embed lacks the attributes ${lost}`);
    }
  };

  globalThis.visitor = {
    /**
     * Waits for each embed to start unasked, and then for all to play at once.
     * @returns {Promise<number[]>} the frames that each drew in play
     */
    async watch() {
      checkMarkup();
      await waitFor("the first frames", () => frameCounts().every((count) => count > 0));
      await Promise.all(embeds().map((el) => el.load(WALK)));
      frames.clear();
      for (const el of embeds()) el.paused = false; // the harness paused it
      await waitFor("play", () => frameCounts().every((count) => count >= FEWEST_FRAMES));
      await waitFor("the clocks to run", () => embeds().every((el) => el.scene.time > 0));
      return frameCounts();
    },

    /** Follows the link "Leave", and goes back. If that loads a new document, the call fails. */
    async leaveAndReturn() {
      [...document.links].find((link) => link.textContent === "Leave").click();
      await waitFor("the other page", () => embeds().length === 0);
      history.back();
      await waitFor("the embeds to return", () => embeds().length > 0);
    },
  };
}
