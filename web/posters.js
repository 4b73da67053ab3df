// The pictures of each preset, and how to tell a scene's preset without the engine.

// An element shows the thumbnail while it loads, since the first frame waits for whatever is downloaded before it. It
// shows the poster if there will be no frame. Each address is written out in full, since that is the form in which a
// user's own bundler recognises a file to copy.

/** @type {Map<string, URL>} */
export const THUMBNAILS = new Map([
  ["snowfield", new URL("thumbnails/snowfield.jpg", import.meta.url)],
  ["blank", new URL("thumbnails/blank.jpg", import.meta.url)],
  ["patch", new URL("thumbnails/patch.jpg", import.meta.url)],
  ["dunes", new URL("thumbnails/dunes.jpg", import.meta.url)],
  ["ashes", new URL("thumbnails/ashes.jpg", import.meta.url)],
  ["portal", new URL("thumbnails/portal.jpg", import.meta.url)],
  ["wall", new URL("thumbnails/wall.jpg", import.meta.url)],
  ["world", new URL("thumbnails/world.jpg", import.meta.url)],
  ["lake", new URL("thumbnails/lake.jpg", import.meta.url)],
  ["herd", new URL("thumbnails/herd.jpg", import.meta.url)],
]);

/** @type {Map<string, URL>} */
export const POSTERS = new Map([
  ["snowfield", new URL("posters/snowfield.webp", import.meta.url)],
  ["blank", new URL("posters/blank.webp", import.meta.url)],
  ["patch", new URL("posters/patch.webp", import.meta.url)],
  ["dunes", new URL("posters/dunes.webp", import.meta.url)],
  ["ashes", new URL("posters/ashes.webp", import.meta.url)],
  ["portal", new URL("posters/portal.webp", import.meta.url)],
  ["wall", new URL("posters/wall.webp", import.meta.url)],
  ["world", new URL("posters/world.webp", import.meta.url)],
  ["lake", new URL("posters/lake.webp", import.meta.url)],
  ["herd", new URL("posters/herd.webp", import.meta.url)],
]);

// A share link codes its preset first, so the characters after its header are the same in all links to one preset.
// A test in internal/link derives them.
const LINK_STARTS = {
  snowfield: "ZLXBRQ",
  blank: "cuvZ",
  patch: "Zlul",
  dunes: "cd4N7",
  ashes: "czz0l",
  portal: "ZiR4wG",
  wall: "Xvxtq",
  world: "Xrnns",
  lake: "a2Tk",
  herd: "bQb",
};

/**
 * Returns the preset that a scene names, or "".
 * @param {string} text a link, a scene's JSON or the start of it, or a data: URL of JSON
 */
export function presetNamedBy(text) {
  const plain = text.replace(/%(?:25)?([2-7][\da-f])/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  const payload = /[#&]s=[\w-]{8}([\w-]+)/.exec(plain)?.[1];
  if (payload) return Object.entries(LINK_STARTS).find(([, start]) => payload.startsWith(start))?.[0] ?? "";
  return /(?:[#&]preset=|"preset"\s*:\s*")(\w+)/.exec(plain)?.[1] ?? "";
}
