// Pans and zooms the map, and keeps its labels and scale bar right for the view.

const DEEPEST_ZOOM = 40;
const DRAG_PIXELS = 5;
const PRINTED_PIXELS = 800;

const map = /** @type {SVGSVGElement} */ (document.querySelector("svg#map"));
const home = { width: map.viewBox.baseVal.width, height: map.viewBox.baseVal.height };
const widest = Number(map.dataset.zoomOut);
/** The view's middle in map units, and its size over that of the first view. */
const view = { x: home.width / 2, y: home.height / 2, size: 1 };

/** @type {(selector: string) => SVGGraphicsElement[]} */
const all = (selector) => /** @type {SVGGraphicsElement[]} */ ([...map.querySelectorAll(selector)]);

/** @type {(value: number, low: number, high: number) => number} */
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

const names = all(".name").map((group) => {
  const text = /** @type {SVGTextElement} */ (group.firstElementChild);
  return { group, at: group.transform.baseVal.getItem(0).matrix, box: text.getBBox() };
});

/** @param {number} pixels The map's width on the screen or the page. */
function draw(pixels = map.getBoundingClientRect().width) {
  view.size = clamp(view.size, 1 / DEEPEST_ZOOM, widest);
  const slack = (widest - view.size) / 2;
  view.x = clamp(view.x, home.width * (0.5 - slack), home.width * (0.5 + slack));
  view.y = clamp(view.y, home.height * (0.5 - slack), home.height * (0.5 + slack));
  const [width, height] = [home.width * view.size, home.height * view.size];
  const box = new DOMRect(view.x - width / 2, view.y - height / 2, width, height);
  const crowding = clamp(pixels / 700, 0.8, 1);
  const scale = (crowding * width) / Math.max(pixels, 1);
  const growth = clamp(Math.sqrt(pixels / width), 0.6, 3);
  const shipSize = clamp(Number(map.dataset.shipSize) * growth, 2.5, 11);

  map.setAttribute("viewBox", `${box.x} ${box.y} ${width} ${height}`);
  map.style.setProperty("--symbol-scale", String(scale));
  map.classList.toggle("zoomed", view.size < 1);
  for (const dots of all(".ships")) dots.setAttribute("stroke-width", String(shipSize));
  all(".priorities").forEach((dots, i) => {
    dots.setAttribute("stroke-width", String(shipSize + 6 - 3 * i));
  });
  labelGraticule("parallel", "x", "y", box, 26 * scale);
  labelGraticule("meridian", "y", "x", box, 52 * scale);
  hideCrowdedNames(scale);
  drawScaleBar(box, scale);
}

/**
 * Labels each line where it meets the left or top edge, if there is room.
 * @param {string} axis
 * @param {"x" | "y"} across
 * @param {"x" | "y"} along
 * @param {DOMRect} box
 * @param {number} room
 */
function labelGraticule(axis, across, along, box, room) {
  const labels = all(`.${axis}-label`);
  const end = along === "x" ? box.right : box.bottom - room;
  const taken = along === "x" ? [] : [box.top];
  all(`.${axis}`).forEach((line, index) => {
    const points = [.../** @type {SVGPolylineElement} */ (line).points];
    const spot = points
      .slice(1)
      .map((to, i) => {
        const from = points[i];
        const share = (box[across] - from[across]) / (to[across] - from[across]);
        return share >= 0 && share <= 1 ? from[along] + share * (to[along] - from[along]) : NaN;
      })
      .find(
        (at) => at > box[along] && at < end - room && taken.every((t) => Math.abs(t - at) > room),
      );
    labels[index].setAttribute("visibility", spot === undefined ? "hidden" : "visible");
    if (spot === undefined) return;
    taken.push(spot);
    const at = along === "x" ? [spot, box.y] : [box.x, spot];
    labels[index].setAttribute("transform", `translate(${at})`);
  });
}

/** @param {number} scale Map units to each unit of a symbol. */
function hideCrowdedNames(scale) {
  /** @type {DOMRect[]} */
  const taken = [];
  for (const { group, at, box } of names) {
    const [x, y] = [at.e / scale + box.x, at.f / scale + box.y];
    const a = new DOMRect(x, y + 2, box.width, box.height - 4);
    const isCrowded = taken.some(
      (b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom,
    );
    group.setAttribute("visibility", isCrowded ? "hidden" : "visible");
    if (!isCrowded) taken.push(a);
  }
}

/**
 * @param {DOMRect} box
 * @param {number} scale
 */
function drawScaleBar(box, scale) {
  const perSymbolUnit = Number(map.dataset.distancePerUnit) * scale;
  const longest = 140 * perSymbolUnit;
  const power = 10 ** Math.floor(Math.log10(longest));
  const distance = [5 * power, 2 * power].find((round) => round <= longest) ?? power;
  const [group, bar, label] = all("#scale-bar, #scale-bar path, #scale-bar text");
  group.setAttribute("transform", `translate(${box.left},${box.bottom})`);
  bar.setAttribute("d", `M14-18v6h${distance / perSymbolUnit}v-6`);
  label.textContent = `${Number(distance.toPrecision(1))} ${map.dataset.unit}`;
}

/**
 * Zooms in by `factor`, and moves what is under the screen point `from` to `to`.
 * @param {number} factor
 * @param {{x: number, y: number}} [from]
 * @param {{x: number, y: number}} [to]
 */
function move(factor, from, to = from) {
  const size = clamp(view.size / factor, 1 / DEEPEST_ZOOM, widest);
  if (from && to) {
    const { left, top, width, height } = map.getBoundingClientRect();
    const [x, y, perPixel] = [left + width / 2, top + height / 2, home.width / width];
    view.x += ((from.x - x) * view.size - (to.x - x) * size) * perPixel;
    view.y += ((from.y - y) * view.size - (to.y - y) * size) * perPixel;
  }
  view.size = size;
  draw();
}

/** @type {Map<number, PointerEvent>} */
const pointers = new Map();
let dragged = 0;

/** The middle of the fingers on the map, and how far apart they are. */
function grip() {
  const [a, b = a] = pointers.values();
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, spread: Math.hypot(a.x - b.x, a.y - b.y) || 1 };
}

map.addEventListener("pointerdown", (event) => {
  if (pointers.size === 0) dragged = 0;
  pointers.set(event.pointerId, event);
  map.setPointerCapture(event.pointerId);
});
map.addEventListener("pointermove", (event) => {
  if (!pointers.has(event.pointerId)) return;
  const before = grip();
  pointers.set(event.pointerId, event);
  const after = grip();
  dragged += Math.hypot(after.x - before.x, after.y - before.y);
  move(after.spread / before.spread, before, after);
});
map.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
// The end of a drag is not a click on whatever lies under it.
map.addEventListener("click", (event) => dragged > DRAG_PIXELS && event.stopImmediatePropagation());
map.addEventListener("dblclick", (event) => move(2, event));
map.addEventListener(
  "wheel",
  (event) => {
    event.preventDefault();
    move(Math.exp(-event.deltaY * (event.deltaMode ? 0.08 : 0.003)), event);
  },
  { passive: false },
);
map.addEventListener("keydown", (event) => {
  /** @type {Record<string, number[] | undefined>} */
  const steps = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
  const step = steps[event.key];
  if (!step) return;
  event.preventDefault();
  move(1, { x: 0, y: 0 }, { x: 60 * step[0], y: 60 * step[1] });
});
// A row of a table asks for its ship or leg to be brought into view.
map.addEventListener("reveal", (event) => {
  const [x, y] = /** @type {CustomEvent<number[]>} */ (event).detail;
  const apart = Math.max(Math.abs(x - view.x) / home.width, Math.abs(y - view.y) / home.height);
  if (apart < 0.48 * view.size) return;
  Object.assign(view, { x, y });
  draw();
});

document.querySelector("#zoom-in")?.addEventListener("click", () => move(2));
document.querySelector("#zoom-out")?.addEventListener("click", () => move(1 / 2));
document.querySelector("#zoom-home")?.addEventListener("click", () => {
  Object.assign(view, { x: home.width / 2, y: home.height / 2, size: 1 });
  draw();
});

let isPrinting = false;
addEventListener("beforeprint", () => {
  isPrinting = true;
  draw(PRINTED_PIXELS);
});
addEventListener("afterprint", () => {
  isPrinting = false;
  draw();
});
new ResizeObserver(() => isPrinting || draw()).observe(map);
document.body.classList.add("interactive");
draw();
