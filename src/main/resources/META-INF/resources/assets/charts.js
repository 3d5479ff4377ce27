// Draws each element that carries a Chart as JSON. All text goes onto the canvas, and none into the page as markup.
(() => {
  "use strict";

  // Okabe and Ito's colours, which colour-blind readers can tell apart, in the order that Plot refers to.
  const PALETTE = ["#0072b2", "#d55e00", "#c98a00", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#222222"];
  const BY_RANK = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#c98a00", "#56b4e9", "#222222"];
  const DIVERGING = ["#8c1c13", "#d6604d", "#f4b79c", "#f7f7f7", "#a7cfe4", "#4393c3", "#123f73"];
  const MUTED = "#55626d";

  const isLimit = (trace) => trace.stroke === "LOWER" || trace.stroke === "UPPER";
  const shown = (chart, value) => (value == null ? "–" : value.toFixed(chart.decimals));
  const short = (name) => (name.length > 28 ? name.slice(0, 27) + "…" : name);

  function colourOf(chart, trace) {
    const lines = chart.traces.filter((other) => !isLimit(other));
    return lines.length > 4 ? BY_RANK[lines.indexOf(trace) % BY_RANK.length] : PALETTE[trace.colour % PALETTE.length];
  }

  function categories(name, data, more) {
    // Years and ages are labelled at round numbers.
    const numeric = data.length > 14 && data.every((label) => /^\d+$/.test(label));
    const step = data.length > 150 ? 50 : data.length > 45 ? 10 : 5;
    const interval = numeric ? (index, label) => label % step === 0 : "auto";
    return {
      type: "category", name, data, nameLocation: "middle", nameGap: 28,
      axisLabel: { interval, hideOverlap: true, color: MUTED }, axisTick: { interval, alignWithLabel: true }, ...more,
    };
  }

  function series(chart, trace, index) {
    const color = colourOf(chart, trace);
    if (chart.kind === "BARS") {
      return { type: "bar", name: trace.name, data: trace.values, color, barMaxWidth: 40 };
    }
    if (trace.stroke === "LOWER") {
      return null;
    }
    if (trace.stroke === "UPPER") {
      const lower = chart.traces[index - 1].values;
      const places = trace.values.flatMap((value, x) => (value == null || lower[x] == null ? [] : [x]));
      return {
        type: "custom", silent: true, clip: true, encode: { x: 0, y: [1, 2] },
        data: places.map((x) => [x, lower[x], trace.values[x]]),
        renderItem: (item, api) => item.dataIndex > 0 ? null : {
          type: "polygon", style: { fill: color, opacity: 0.15 },
          shape: { points: [...places.map((x) => api.coord([x, lower[x]])), ...places.map((x) => api.coord([x, trace.values[x]])).reverse()] },
        },
      };
    }
    const points = trace.stroke === "POINTS";
    const sparse = trace.stroke !== "DOTTED" && trace.values.filter((value) => value != null).length < 3;
    return {
      type: points ? "scatter" : "line", name: trace.name, color, z: points ? 4 : 3,
      data: trace.values.map((value) => (chart.kind === "LOG_LINES" && value <= 0 ? null : value)),
      symbol: points || sparse ? "circle" : "none", symbolSize: 6, lineStyle: { type: trace.stroke.toLowerCase(), width: trace.stroke === "DOTTED" ? 1.5 : 2.2 },
    };
  }

  function lines(chart, peers, width) {
    const named = chart.traces.filter((trace) => !isLimit(trace));
    const names = named.map((trace) => trace.name);
    // A line's key shows its dashes, with no dot to hide them.
    const keys = named.map(({ name, stroke }) => (chart.kind === "BARS" || stroke === "POINTS" ? name : { name, itemStyle: { opacity: 0 } }));
    const legendRows = Math.ceil(names.reduce((sum, name) => sum + 46 + 6.5 * short(name).length, 0) / (width - 20));
    return {
      legend: { data: keys, top: 6, left: 0, itemHeight: 9, formatter: short, selectedMode: false },
      grid: { top: 16 + 24 * legendRows, left: 56, right: 18, bottom: 46 },
      xAxis: categories(chart.xName, chart.labels, { boundaryGap: chart.kind === "BARS" || chart.labels.length < 3, axisLine: { onZero: false } }),
      yAxis: {
        type: chart.kind === "LOG_LINES" ? "log" : "value", scale: chart.kind === "LINES",
        name: chart.unit, nameLocation: "middle", nameGap: 40, axisLabel: { color: MUTED },
      },
      tooltip: {
        trigger: "axis",
        formatter: ([first]) => [first.axisValue, ...chart.traces.map((trace) => `${short(trace.name)}: ${shown(chart, trace.values[chart.labels.indexOf(first.axisValue)])}`)].join("\n"),
      },
      series: chart.traces.map((trace, index) => series(chart, trace, index)).filter(Boolean),
    };
  }

  function stepsOf(chart) {
    const changes = chart.traces[0].values;
    let level = 0;
    return changes.map((change, row) => (row === changes.length - 1 ? [row, 0, change] : [row, level, (level += change)]));
  }

  function waterfall(chart, peers) {
    const changes = chart.traces[0].values;
    const steps = stepsOf(chart);
    const levels = peers.flatMap(stepsOf).flatMap((step) => step.slice(1));
    // Nothing is drawn for these two points, but the axis makes room for them.
    const extent = { type: "scatter", symbolSize: 0, silent: true, data: [[Math.min(...levels), 0], [Math.max(...levels), 0]] };
    return {
      grid: { top: 10, left: 104, right: 56, bottom: 46 },
      xAxis: { type: "value", name: chart.unit, nameLocation: "middle", nameGap: 28, splitNumber: 4, axisLabel: { color: MUTED, hideOverlap: true } },
      yAxis: { type: "category", data: chart.labels, inverse: true, axisLine: { onZero: false, show: false }, axisTick: { show: false } },
      series: [extent, {
        type: "custom", data: steps, encode: { y: 0, x: [1, 2] },
        renderItem: ({ dataIndex: row }, api) => {
          const [from, y] = api.coord([steps[row][1], row]);
          const [to] = api.coord([steps[row][2], row]);
          const fill = row === steps.length - 1 ? "#14334d" : PALETTE[changes[row] < 0 ? 1 : 0];
          const text = (changes[row] > 0 ? "+" : "") + shown(chart, changes[row]);
          return { type: "group", children: [
            { type: "rect", shape: { x: Math.min(from, to), y: y - 12, width: Math.max(1, Math.abs(to - from)), height: 24 }, style: { fill } },
            { type: "text", style: { text, x: Math.max(from, to) + 6, y, verticalAlign: "middle", fill: changes[row] ? "#222" : MUTED } },
          ] };
        },
      }],
    };
  }

  function heat(chart, peers) {
    const cells = chart.traces.flatMap((trace, row) => trace.values.flatMap((value, x) => (value == null ? [] : [[x, row, value]])));
    // The scale is centred on zero, and a few extreme cells do not stretch it.
    const sizes = peers.flatMap((peer) => peer.traces).flatMap((trace) => trace.values).filter((value) => value != null).map(Math.abs).sort((a, b) => a - b);
    const limit = [1, 2, 3, 4, 5, 10, 20].find((round) => round >= sizes[Math.floor(0.9 * (sizes.length - 1))]) ?? 30;
    const divide = chart.labels.indexOf(chart.divide);
    return {
      grid: { top: 52, left: 52, right: 18, bottom: 46 },
      xAxis: categories(chart.xName, chart.labels),
      yAxis: categories("Age", chart.traces.map((trace) => trace.name), { nameGap: 34 }),
      title: { text: chart.unit, left: "center", top: 2, textStyle: { fontSize: 12, fontWeight: "normal", color: MUTED } },
      visualMap: {
        min: -limit, max: limit, inRange: { color: DIVERGING }, orient: "horizontal", left: "center", top: 20, padding: 2,
        itemHeight: 170, itemWidth: 12, text: [`+${limit} or more`, `−${limit} or less`], hoverLink: false, textStyle: { color: MUTED },
      },
      tooltip: { formatter: ({ value: [x, row, value] }) => `Age ${chart.traces[row].name} in ${chart.labels[x]}: ${shown(chart, value)}%` },
      series: [{
        type: "heatmap", data: cells, progressive: 0,
        markLine: divide < 1 ? undefined : { silent: true, symbol: "none", label: { show: false }, lineStyle: { color: "#222", type: "solid", width: 1.5 }, data: [{ xAxis: divide }] },
      }],
    };
  }

  function draw(element) {
    const chart = JSON.parse(element.dataset.chart);
    const view = echarts.init(element, null, { devicePixelRatio: Math.max(2, window.devicePixelRatio) });
    const layout = { HEAT: heat, WATERFALL: waterfall }[chart.kind] ?? lines;
    // Charts of one kind that stand side by side share a scale.
    const peers = [...(element.closest(".charts") ?? element.parentElement).querySelectorAll("[data-chart]")]
      .map((other) => JSON.parse(other.dataset.chart)).filter((other) => other.kind === chart.kind);
    new ResizeObserver(() => {
      if (!element.isConnected) {
        view.dispose();
      } else if (!window.matchMedia("print").matches) {
        const option = layout(chart, peers, element.clientWidth);
        view.resize();
        view.setOption({ animation: false, ...option, tooltip: option.tooltip && { renderMode: "richText", confine: true, ...option.tooltip } }, true);
      }
    }).observe(element);
  }

  function download(chart) {
    // A spreadsheet would run text that begins like a formula.
    const text = (cell) => `"${(/^[=+\-@\t\r]/.test(cell) ? "'" + cell : cell).replaceAll('"', '""')}"`;
    const rows = [
      [`${chart.xName} (${chart.unit})`, ...chart.traces.map((trace) => (chart.kind === "HEAT" ? "Age " : "") + trace.name)].map(text),
      ...chart.labels.map((label, x) => [text(label), ...chart.traces.map((trace) => trace.values[x] ?? "")]),
    ];
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob(["\uFEFF" + rows.map((row) => row.join(",") + "\n").join("")], { type: "text/csv" }));
    link.download = chart.title.toLowerCase().replace(/[^a-z0-9]+/g, "-") + ".csv";
    link.click();
  }

  htmx.onLoad((part) => part.querySelectorAll("[data-chart]").forEach(draw));
  document.addEventListener("click", ({ target }) => {
    if (target.matches("[data-download]")) {
      download(JSON.parse(target.closest(".chart").querySelector("[data-chart]").dataset.chart));
    }
  });
})();
