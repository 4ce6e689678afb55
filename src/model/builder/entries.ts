/** A sparse matrix by rows or by columns: group `g` owns the positions from `starts[g]` up to `starts[g + 1]`. */
export interface Groups {
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;
}

/** The coefficients of the linear constraints, in any order. Coefficients at the same place add up. */
export class Entries {
  private rows = new Int32Array(8);
  private columns = new Int32Array(8);
  private values = new Float64Array(8);
  private count = 0;

  add(row: number, column: number, value: number): void {
    if (this.count === this.values.length) this.grow();
    this.rows[this.count] = row;
    this.columns[this.count] = column;
    this.values[this.count++] = value;
  }

  /** Shares the arrays, which is safe because entries are only ever appended, and never to the snapshot. */
  snapshot(): Entries {
    return Object.assign(new Entries(), this);
  }

  /** A copy with each row at its new place. A row that has none is left out. */
  moved(places: Map<number, number>): Entries {
    const copy = new Entries();
    for (let k = 0; k < this.count; k++) {
      const row = places.get(this.rows[k]!);
      if (row !== undefined) copy.add(row, this.columns[k]!, this.values[k]!);
    }
    return copy;
  }

  find(test: (value: number) => boolean): number | undefined {
    return this.values.subarray(0, this.count).find(test);
  }

  byRow(rowCount: number, columnCount: number): Groups {
    return mergeRepeats(this.sort(this.rows, this.columns, rowCount), columnCount);
  }

  byColumn(rowCount: number, columnCount: number): Groups {
    return mergeRepeats(this.sort(this.columns, this.rows, columnCount), rowCount);
  }

  private grow(): void {
    const { rows, columns, values } = this;
    (this.rows = new Int32Array(2 * this.count)).set(rows);
    (this.columns = new Int32Array(2 * this.count)).set(columns);
    (this.values = new Float64Array(2 * this.count)).set(values);
  }

  private sort(keys: Int32Array, others: Int32Array, groupCount: number): Groups {
    const starts = new Int32Array(groupCount + 1);
    for (let k = 0; k < this.count; k++) starts[keys[k]! + 1]!++;
    for (let group = 0; group < groupCount; group++) starts[group + 1]! += starts[group]!;
    const next = starts.slice();
    const indices = new Int32Array(this.count);
    const values = new Float64Array(this.count);
    for (let k = 0; k < this.count; k++) {
      const at = next[keys[k]!]!++;
      indices[at] = others[k]!;
      values[at] = this.values[k]!;
    }
    return { starts, indices, values };
  }
}

function mergeRepeats(groups: Groups, indexCount: number): Groups {
  const { starts, indices, values } = groups;
  const lastPlace = new Int32Array(indexCount).fill(-1);
  let kept = 0;
  for (let group = 0, k = 0; group + 1 < starts.length; group++) {
    const first = kept;
    for (; k < starts[group + 1]!; k++) {
      const index = indices[k]!;
      if (lastPlace[index]! >= first) {
        values[lastPlace[index]!]! += values[k]!;
      } else {
        lastPlace[index] = kept;
        indices[kept] = index;
        values[kept++] = values[k]!;
      }
    }
    starts[group] = first;
  }
  starts[starts.length - 1] = kept;
  return groups;
}
