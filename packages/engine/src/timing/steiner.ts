/** The nearest value from `a` to `b`, whichever of them is larger. */
function between(value: number, a: number, b: number): number {
  return a < b ? (value < a ? a : value > b ? b : value) : value < b ? b : value > a ? a : value;
}

/**
 * A rectilinear Steiner tree, grown from node 0: the pin nearest to those in the tree joins it at the nearest point in
 * the box of an edge. One object serves for net after net.
 */
export class SteinerTree {
  /** The caller fills in the pins. The Steiner points follow them. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly parent: Int32Array;
  /** The length of the edge to the parent. */
  readonly span: Float64Array;
  /** The nodes, each after its parent. */
  readonly order: Int32Array;
  size = 0;
  halfPerimeter = 0;
  private readonly waiting: Int32Array;
  private readonly gap: Float64Array;
  /** The nodes that have an edge so far. */
  private readonly joined: Int32Array;
  private joinedCount = 0;
  private readonly children: Int32Array;

  constructor(mostPins: number) {
    [this.x, this.y, this.span, this.gap] = [0, 1, 2, 3].map(() => new Float64Array(2 * mostPins));
    [this.parent, this.order, this.waiting, this.joined, this.children] = [0, 1, 2, 3, 4].map(
      () => new Int32Array(2 * mostPins),
    );
  }

  grow(pins: number): void {
    const { x, y, waiting, gap } = this;
    this.size = pins;
    this.joinedCount = 0;
    for (let i = 1; i < pins; i++) {
      waiting[i - 1] = i;
      gap[i - 1] = Infinity;
    }
    let latest = 0;
    for (let left = pins - 1; left > 0; left--) {
      let nearest = 0;
      for (let i = 0; i < left; i++) {
        const distance = Math.abs(x[waiting[i]] - x[latest]) + Math.abs(y[waiting[i]] - y[latest]);
        if (distance < gap[i]) gap[i] = distance;
        if (gap[i] < gap[nearest]) nearest = i;
      }
      latest = waiting[nearest];
      waiting[nearest] = waiting[left - 1];
      gap[nearest] = gap[left - 1];
      this.join(latest);
    }
    this.sort();
    this.measure(pins);
  }

  private join(pin: number): void {
    const { x, y, parent, joined } = this;
    const atX = x[pin];
    const atY = y[pin];
    let best = 0;
    let least = Infinity;
    for (let i = 0; i < this.joinedCount; i++) {
      const node = joined[i];
      const acrossX = Math.abs(atX - between(atX, x[node], x[parent[node]]));
      if (acrossX >= least) continue;
      const distance = acrossX + Math.abs(atY - between(atY, y[node], y[parent[node]]));
      if (distance >= least) continue;
      least = distance;
      best = node;
    }
    joined[this.joinedCount++] = pin;
    parent[pin] = best === 0 ? 0 : this.split(best, atX, atY);
  }

  /** The node on the edge above `below` that is nearest to a point. It is new unless it is one of the ends. */
  private split(below: number, nearX: number, nearY: number): number {
    const { x, y, parent } = this;
    const above = parent[below];
    const atX = between(nearX, x[below], x[above]);
    const atY = between(nearY, y[below], y[above]);
    if (atX === x[above] && atY === y[above]) return above;
    if (atX === x[below] && atY === y[below]) return below;
    const joint = this.size++;
    x[joint] = atX;
    y[joint] = atY;
    parent[joint] = above;
    parent[below] = joint;
    this.joined[this.joinedCount++] = joint;
    return joint;
  }

  /** Takes leaves off the tree, and fills the order from its end. */
  private sort(): void {
    const { parent, children, order, size } = this;
    for (let node = 0; node < size; node++) children[node] = 0;
    for (let node = 1; node < size; node++) children[parent[node]]++;
    let place = size;
    for (let leaf = 1; leaf < size; leaf++) {
      for (let node = leaf; node !== 0 && children[node] === 0; node = parent[node]) {
        order[--place] = node;
        children[node] = -1;
        children[parent[node]]--;
      }
    }
  }

  private measure(pins: number): void {
    const { x, y, parent, span } = this;
    for (let node = 1; node < this.size; node++) {
      span[node] = Math.abs(x[node] - x[parent[node]]) + Math.abs(y[node] - y[parent[node]]);
    }
    let left = x[0];
    let right = left;
    let bottom = y[0];
    let top = bottom;
    for (let pin = 1; pin < pins; pin++) {
      left = Math.min(left, x[pin]);
      right = Math.max(right, x[pin]);
      bottom = Math.min(bottom, y[pin]);
      top = Math.max(top, y[pin]);
    }
    this.halfPerimeter = pins > 1 ? right - left + top - bottom : 0;
  }
}
