// The pointer and the keyboard on a map. Both move one cursor, and draw with it.

/** A view is the part of the map that shows: its left and top edge and its size, as shares. */
const WHOLE_VIEW = { left: 0, top: 0, size: 1 };
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const viewAt = (left, top, size) => ({ left: clamp(left, 0, 1 - size), top: clamp(top, 0, 1 - size), size });

/** The view after zooming in by a factor. The cursor, or else the middle, keeps its place. */
function zoomed({ view, cursor }, result, factor) {
  const size = clamp(view.size / factor, 1 / 64, 1);
  const [x, y] = cursor ? [result.across.shareOf(cursor[0]), result.down.shareOf(cursor[1])] : [view.left + view.size / 2, view.top + view.size / 2];
  return viewAt(x - ((x - view.left) * size) / view.size, y - ((y - view.top) * size) / view.size, size);
}

/** `change` takes the keys of the explorer's `state` that get new values. */
function listenTo(map, state, change) {
  const { across, down } = map.result;
  const snapped = ([x, y], [right, below] = [0, 0]) => [across.nearest(x, right), down.nearest(y, below)];
  const withShape = (role, shape) => ({ shapes: { ...state.shapes, [role]: shape } });
  let grabbed = null;

  function moveTo(cursor) {
    if (String(cursor) === String(state.cursor)) return;
    const role = state.drawing?.role;
    change({ cursor, ...(role && withShape(role, extended(state.shapes[role], cursor))) });
  }

  function begin() {
    const role = state.tool === "line" ? "line" : state.drawsBackground ? "background" : "region";
    const shape = { kind: state.tool, points: [state.cursor, state.cursor] };
    change({ drawing: { role, replaced: state.shapes[role] }, ...withShape(role, shape) });
  }

  /** A click without a drag keeps the earlier shape, as does Escape. */
  function finish(accepted) {
    if (!state.drawing) return;
    const { role, replaced } = state.drawing;
    change({ drawing: null, ...withShape(role, accepted && hasExtent(state.shapes[role]) ? state.shapes[role] : replaced) });
  }

  function pan(event) {
    const box = map.surface.getBoundingClientRect();
    const { left, top, size } = grabbed.view;
    const [right, below] = [(event.clientX - grabbed.x) / box.width, (event.clientY - grabbed.y) / box.height];
    change({ view: viewAt(left - right * size, top - below * size, size) });
  }

  function step([right, below], points) {
    moveTo(state.cursor ? snapped(state.cursor, [right * points, below * points]) : middle());
    const { left, top, size } = state.view;
    const [x, y] = [across.shareOf(state.cursor[0]), down.shareOf(state.cursor[1])];
    const edge = size / 10;
    change({ view: viewAt(clamp(left, x - size + edge, x - edge), clamp(top, y - size + edge, y - edge), size) });
  }

  function middle() {
    const { left, top, size } = state.view;
    return snapped([across.at(Math.floor((left + size / 2) * across.count)), down.at(Math.floor((top + size / 2) * down.count))]);
  }

  function draw() {
    if (!state.cursor) moveTo(middle());
    if (state.drawing) finish(true);
    else if (state.tool !== "move") begin();
  }

  const zoom = (factor) => change({ view: zoomed(state, map.result, factor) });
  const keys = {
    Enter: draw,
    " ": draw,
    Escape: () => finish(false),
    "+": () => zoom(2),
    "=": () => zoom(2),
    "-": () => zoom(1 / 2),
    0: () => change({ view: WHOLE_VIEW }),
  };

  map.node.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in ARROWS || event.key in keys)) return;
    event.preventDefault();
    if (event.key in ARROWS) step(ARROWS[event.key], event.shiftKey ? 5 : 1);
    else keys[event.key]();
  };
  map.node.onfocus = () => state.cursor ?? moveTo(middle());
  map.node.onblur = () => finish(false);
  map.surface.onpointerdown = (event) => {
    if (event.button !== 0) return;
    finish(false);
    map.surface.setPointerCapture(event.pointerId);
    moveTo(snapped(map.positionOf(event)));
    // Taking the focus later would cancel the drawing, since the other map then loses it.
    map.node.focus({ preventScroll: true });
    if (state.tool !== "move") begin();
    else if (state.view.size < 1) grabbed = { x: event.clientX, y: event.clientY, view: state.view };
  };
  map.surface.onpointermove = (event) => (grabbed ? pan(event) : moveTo(snapped(map.positionOf(event))));
  map.surface.onpointerup = map.surface.onpointercancel = (event) => {
    grabbed = null;
    finish(event.type === "pointerup");
  };
  // The wheel alone scrolls the page. A pinch on a touchpad arrives as the wheel with Ctrl.
  map.surface.onwheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(Math.exp(clamp(-event.deltaY / 100, -0.4, 0.4)));
  };
}
