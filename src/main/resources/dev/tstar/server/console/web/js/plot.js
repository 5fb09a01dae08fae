// What the console's charts share.
import uPlot from '../uplot/dist/uPlot.esm.js';

export const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

export const STEPS = { paths: uPlot.paths.stepped({ align: 1 }) };
export const DASHED = { dash: [5, 4], width: 1.5 };
export const SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 86400];
export const WHOLE_STEPS = Array.from({ length: 10 }, (_, power) => [1, 2, 5].map(step => step * 10 ** power)).flat();

const LABEL_CHAR_PIXELS = 7;

/**
 * A chart that follows its holder's width. `x` and `y` are `{format, incrs, range}`, and `x` has a `label` too.
 * Lines are uPlot's series, with a `tone`. Charts with the same `sync` share a cursor.
 */
export function plot(holder, { height, x, y, lines, sync, draw }) {
  const axis = ({ format, incrs }) => ({
    stroke: colour('dim'), font: '11px system-ui', grid: { stroke: colour('line'), width: 1 }, ticks: { show: false },
    incrs, values: (_, values) => values.map(value => format(value)),
  });
  const widestLabel = (_, labels) => 14 + LABEL_CHAR_PIXELS * Math.max(3, ...(labels ?? []).map(label => label.length));
  // With no cursor on the chart, the legend shows the latest values.
  const legend = format => (chart, value, series, index) => format(index === null ? chart.data[series]?.at(-1) : value);
  const resizer = new ResizeObserver(() => chart.setSize({ width: holder.clientWidth, height }));
  const chart = new uPlot({
    width: holder.clientWidth,
    height,
    padding: [8, 26, 0, 0],
    cursor: { sync: { key: sync }, y: false, drag: { x: false } },
    scales: { x: { time: false }, y: y.range ? { range: (_, least, most) => y.range(least, most) } : {} },
    axes: [{ ...axis(x), size: 24, space: 80 }, { ...axis(y), size: widestLabel, space: 28 }],
    series: [
      { label: x.label, value: legend(x.format) },
      ...lines.map(({ tone, ...line }) => ({ width: 2, stroke: colour(tone), points: { show: false }, ...line, value: legend(y.legend ?? y.format) })),
    ],
    hooks: { draw: draw ? [draw] : [], destroy: [() => resizer.disconnect()] },
  }, [[]], holder);
  resizer.observe(holder);
  return chart;
}
