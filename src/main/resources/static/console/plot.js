// Line charts that follow the page's width and colours until their view is left.
import Plot from "../webjars/uplot/dist/uPlot.esm.js";
import { make, number, rounded } from "./dom.js";
import { locus } from "./location.js";

/** @import { ProfileRow, TextRecord } from "./types.js" */
/** @typedef {{start: number, end: number}} Span */

const WHOLE_STEPS = Array.from({ length: 30 }, (_, step) => [1, 2, 5][step % 3] * 10 ** Math.floor(step / 3));

/** @param {string} name */
const colour = (name) => () => getComputedStyle(document.body).getPropertyValue(name);

const AXIS = { stroke: colour("--quiet"), grid: { stroke: colour("--line"), width: 1 }, ticks: { show: false } };

/**
 * @param {string} description
 * @param {Omit<Plot.Options, "width">} options
 * @param {Plot.AlignedData} data
 * @param {AbortSignal} left
 */
function plot(description, options, data, left) {
  const holder = make("div", { role: "img", ariaLabel: description });
  const chart = new Plot({ ...options, width: 300 }, data, holder);
  const widths = new ResizeObserver(() => chart.setSize({ width: holder.clientWidth, height: options.height }));
  widths.observe(holder);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => chart.redraw(), { signal: left });
  left.addEventListener("abort", () => {
    widths.disconnect();
    chart.destroy();
  });
  return holder;
}

/**
 * Plots a number of classes for each length from 1.
 * @param {number[]} classes
 * @param {AbortSignal} left
 */
export function classPlot(classes, left) {
  return plot(
    "Classes against length; the values follow",
    {
      height: 300,
      scales: { x: { time: false }, y: { range: (_chart, _min, max) => [0, Math.ceil(1.1 * max)] } },
      axes: [
        { ...AXIS, incrs: WHOLE_STEPS, label: "length" },
        { ...AXIS, incrs: WHOLE_STEPS, label: "classes", size: 64 },
      ],
      series: [{ label: "length" }, { label: "classes", stroke: colour("--accent"), width: 2 }],
    },
    [classes.map((_, index) => index + 1), classes],
    left,
  );
}

/**
 * @typedef {object} Axis where a track's windows lie
 * @property {Span} view
 * @property {(row: ProfileRow) => number} position
 * @property {TextRecord[]} joined the records that lie end to end on it, if there are several
 * @property {Span | null} mark a stretch to shade
 */

/**
 * Plots one value along a record, or along all. The tracks of a page share their cursor.
 * @param {string} name
 * @param {ProfileRow[]} rows
 * @param {Axis} axis
 * @param {{label: string, row: ProfileRow}[]} labelled
 * @param {(span: Span) => void} onSelect
 * @param {AbortSignal} left
 */
export function trackPlot(name, rows, axis, labelled, onSelect, left) {
  const { view, position } = axis;
  /** @param {Plot} chart */
  function selected(chart) {
    const { left: from, width } = chart.select;
    const [start, end] = [from, from + width].map((pixel) => Math.round(chart.posToVal(pixel, "x")));
    if (width > 4) onSelect({ start, end });
  }
  /** @type {(cell: (row: ProfileRow) => string) => Plot.Series.Value} */
  const legend = (cell) => (_chart, _value, _series, index) =>
    index !== null && rows[index] ? cell(rows[index]) : "–";
  return plot(
    `${name} from ${number(view.start)} to ${number(view.end)}${axis.mark ? ", with the match shaded" : ""}`,
    {
      height: labelled.length > 0 ? 260 : 180,
      padding: [8, 28, 0, 0],
      scales: { x: { time: false, range: () => [view.start, view.end] } },
      cursor: {
        y: false,
        drag: { setScale: false },
        sync: { key: "profile", filters: { pub: (type) => type !== "mouseup" && type !== "mousedown" } },
      },
      hooks: {
        setSelect: [selected],
        ready: [selectByTouch],
        drawClear: [(chart) => drawBehind(chart, axis)],
        draw: labelled.map(
          ({ label, row }) =>
            (chart) =>
              drawLabel(chart, label, position(row), row.values[name] ?? 0),
        ),
      },
      axes: [
        { ...AXIS, incrs: WHOLE_STEPS, space: 80, size: 28, values: (_chart, ticks) => ticks.map(number) },
        { ...AXIS, size: 64, values: (_chart, ticks) => ticks.map(rounded) },
      ],
      series: [
        { label: "window", value: legend(locus) },
        { label: name, stroke: colour("--accent"), width: 1.5, value: legend(({ values }) => rounded(values[name])) },
      ],
    },
    [rows.map(position), rows.map(({ values }) => values[name])],
    left,
  );
}

/**
 * uPlot follows only a mouse.
 * @param {Plot} chart
 */
function selectByTouch(chart) {
  const { over } = chart;
  let from = 0;
  /** @param {PointerEvent} event */
  const at = (event) => Math.max(0, Math.min(over.clientWidth, event.clientX - over.getBoundingClientRect().left));
  /** @param {PointerEvent} event */
  function stretch(event) {
    if (event.pointerType === "mouse") return;
    if (event.type === "pointerdown") from = at(event);
    const width = event.type === "pointercancel" ? 0 : Math.abs(at(event) - from);
    chart.setSelect(
      { left: Math.min(from, at(event)), width, top: 0, height: over.clientHeight },
      event.type === "pointerup",
    );
  }
  Object.assign(over, {
    onpointerdown: stretch,
    onpointermove: stretch,
    onpointerup: stretch,
    onpointercancel: stretch,
  });
}

/**
 * Shades the marked stretch, and every other record.
 * @param {Plot} chart
 * @param {Axis} axis
 */
function drawBehind(chart, { view, joined, mark }) {
  /**
   * @param {Span} span
   * @param {string} shade
   */
  function band({ start, end }, shade) {
    const [from, to] = [Math.max(view.start, start), Math.min(view.end, end)].map((at) =>
      chart.valToPos(at, "x", true),
    );
    chart.ctx.fillStyle = shade;
    if (from < to) chart.ctx.fillRect(from, chart.bbox.top, to - from, chart.bbox.height);
  }
  const tint = colour("--tint")();
  chart.ctx.save();
  joined.forEach(({ offset = 0, length }, index) => {
    if (index % 2 === 1) band({ start: offset, end: offset + length }, tint);
  });
  if (mark) band(mark, colour("--mark")());
  chart.ctx.restore();
}

/**
 * @param {Plot} chart
 * @param {string} label
 * @param {number} position
 * @param {number} value
 */
function drawLabel(chart, label, position, value) {
  const { ctx, bbox } = chart;
  const [x, y] = [chart.valToPos(position, "x", true), chart.valToPos(value, "y", true)];
  const side = x > bbox.left + bbox.width / 2 ? -1 : 1;
  ctx.save();
  Object.assign(ctx, {
    fillStyle: colour("--ink")(),
    font: `${12 * devicePixelRatio}px system-ui`,
    textAlign: side < 0 ? "right" : "left",
    textBaseline: y > bbox.top + bbox.height / 2 ? "top" : "bottom",
  });
  ctx.beginPath();
  ctx.arc(x, y, 4 * devicePixelRatio, 0, 2 * Math.PI);
  ctx.fill();
  ctx.fillText(label, x + 8 * side * devicePixelRatio, y);
  ctx.restore();
}
