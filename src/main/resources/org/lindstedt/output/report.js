"use strict";
const data = JSON.parse(document.getElementById("data").textContent);
const WIDTH = 520, HEIGHT = 420, LEFT = 70, RIGHT = WIDTH - 16, TOP = 34, BOTTOM = HEIGHT - 90;

/** The range of one coordinate over some figures, with a margin. */
function domain(figures, key) {
  const [low = 0, high = 1] = d3.extent(figures.flatMap(f => f.curves.flatMap(c => c[key])));
  const margin = high - low > 1e-9 * Math.abs(high) ? (high - low) / 20 : Math.abs(high) / 10 || 1;
  return [low - margin, high + margin];
}

/** Widens the domains so that a unit has one length on both axes. */
function equalise(...scales) {
  const pixels = s => Math.abs(s.range()[1] - s.range()[0]);
  const unit = d3.max(scales, s => (s.domain()[1] - s.domain()[0]) / pixels(s));
  for (const s of scales) s.domain([-1, 1].map(side => d3.mean(s.domain()) + side * unit * pixels(s) / 2));
}

function stroke(svg, curve, points) {
  const present = p => p.every(Number.isFinite);
  const symbol = {DOTS: d3.symbol(d3.symbolCircle, 10)(), CROSSES: d3.symbol(d3.symbolTimes, 50)()}[curve.style];
  const marks = symbol
    ? svg.append("g").selectAll("path").data(points.filter(present)).join("path")
        .attr("d", symbol).attr("transform", p => `translate(${p})`)
    : svg.append("path").attr("d", d3.line().defined(present)(points));
  marks.attr("fill", symbol ? curve.colour : "none").attr("stroke", curve.colour).attr("stroke-width", 1.8)
    .attr("stroke-dasharray", curve.style === "DASHED" ? "6 4" : null);
}

function axes(svg, figure, x, y) {
  const powers = y.ticks(6).filter(Number.isInteger);
  const left = figure.log ? d3.axisLeft(y).tickValues(powers).tickFormat(e => `1e${e}`) : d3.axisLeft(y).ticks(6).tickFormat(d3.format(".8~g"));
  svg.append("g").attr("transform", `translate(0,${BOTTOM})`).call(d3.axisBottom(x).ticks(6).tickFormat(d3.format(".8~g")).tickSize(TOP - BOTTOM).tickPadding(6));
  svg.append("g").attr("transform", `translate(${LEFT},0)`).call(left.tickSize(LEFT - RIGHT).tickPadding(6));
  svg.selectAll(".tick line").attr("stroke", "#e6e6e6");
  svg.selectAll(".tick text").attr("font-size", 12);
  const label = (text, across, down) => svg.append("text").attr("x", across).attr("y", down).text(text);
  label(figure.title, LEFT, TOP - 12).attr("font-size", 14).attr("font-weight", "bold");
  label(figure.x, (LEFT + RIGHT) / 2, BOTTOM + 34).attr("text-anchor", "middle");
  label(figure.y, -(TOP + BOTTOM) / 2, 16).attr("text-anchor", "middle").attr("transform", "rotate(-90)");
}

function save(svg, title) {
  const file = new Blob([new XMLSerializer().serializeToString(svg)], {type: "image/svg+xml"});
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file), download: title.replace(/[^\w.]+/g, "-") + ".svg"});
  link.click();
}

/** Draws a figure on axes that fit all of its kin, so that they stay still as the slider moves. */
function draw(parent, figure, kin = [figure]) {
  const frame = parent.append("figure");
  const svg = frame.append("svg").attr("viewBox", [0, 0, WIDTH, HEIGHT]).attr("width", WIDTH).attr("height", HEIGHT)
    .attr("font-family", "sans-serif").attr("font-size", 13).attr("role", "img").attr("aria-label", figure.title);
  svg.append("rect").attr("width", WIDTH).attr("height", HEIGHT).attr("fill", "white");
  const x = d3.scaleLinear(domain(kin, "x"), [LEFT, RIGHT]);
  const y = d3.scaleLinear(domain(kin, "y"), [BOTTOM, TOP]);
  if (figure.square) equalise(x, y);
  axes(svg, figure, x, y);
  for (const curve of figure.curves) stroke(svg, curve, curve.x.map((value, i) => [x(value), y(curve.y[i])]));
  figure.curves.filter(curve => curve.name).slice(0, 9).forEach((curve, i) => {
    const left = 20 + 165 * (i % 3), level = BOTTOM + 50 + 15 * Math.floor(i / 3);
    const isLine = curve.style === "SOLID" || curve.style === "DASHED";
    stroke(svg, curve, isLine ? [[left, level], [left + 20, level]] : [[left + 10, level]]);
    svg.append("text").attr("x", left + 25).attr("y", level + 4).attr("font-size", 11).text(curve.name);
  });
  frame.append("button").text("Save SVG").on("click", () => save(svg.node(), figure.title));
}

function showOrbit(index) {
  const parent = d3.select("#orbit").html(null);
  d3.select("#label").text(data.orbits[index].label);
  data.orbits[index].figures.forEach((figure, i) => draw(parent, figure, data.orbits.map(orbit => orbit.figures[i])));
}

for (const section of ["diagram", "series"]) data[section].forEach(figure => draw(d3.select("#" + section), figure));
const middle = Math.floor(data.orbits.length / 2);
d3.select("#slider").attr("max", data.orbits.length - 1).property("value", middle)
  .on("input", event => showOrbit(Number(event.target.value)));
showOrbit(middle);
