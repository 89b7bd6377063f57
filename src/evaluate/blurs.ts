/** Assignments whose names have holes: which variables they may have set, and when. */
import { fitsAround, HOLE, piecesOf } from "./value.js";

interface Blur {
  name: string;
  pieces: string[];
  /** The epoch that the last assignment to this name began. */
  epoch: number;
}

/** Any further name counts as a bare hole. */
const MOST_NAMES = 32;

export class Blurs {
  /** The number of such assignments so far. */
  epoch = 0;
  /** The epoch that began when anything at all may have been set. */
  private everything = 0;
  private names: Blur[] = [];

  /** A bare hole means that anything may have been set. */
  add(name: string): void {
    const epoch = ++this.epoch;
    const known = name === HOLE ? undefined : this.names.find((each) => each.name === name);
    if (known) known.epoch = epoch;
    else if (name === HOLE || this.names.length >= MOST_NAMES) this.everything = epoch;
    else this.names.push({ name, pieces: piecesOf(name), epoch });
  }

  /** Whether one of them may have set a name since an epoch. */
  mayHaveSet(name: string, since: number): boolean {
    if (this.epoch === since) return false;
    return this.everything > since || this.names.some(({ pieces, epoch }) => epoch > since && fitsAround(pieces, name));
  }

  /** Whether a computed name with some known text in it, such as `$(arch)_FLAGS`, could be this one. */
  spells(name: string): boolean {
    return this.names.some((each) => /[^\0]/.test(each.name) && fitsAround(each.pieces, name));
  }

  copy(): Blurs {
    return Object.assign(new Blurs(), this, { names: this.names.map((each) => ({ ...each })) });
  }
}
