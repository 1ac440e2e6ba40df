// What is played on a MIDI keyboard, kept whole so that both hands can be searched with.

/** Notes this close together count as a chord. */
export const CHORD_MILLIS = 40;

/** With fewer notes in a chord or under a held note, a performance is one line with slips. */
const MIN_ACCOMPANYING_NOTES = 4;

/** Legato notes overlap by less than this. */
const LEGATO_MILLIS = 150;

/** The file's ticks in half a second, which is the length of a beat if none is stated. */
const TICKS_PER_BEAT = 500;

/** The longest time between two events that two bytes can state. A longer pause is shortened. */
const MAX_PAUSE_MILLIS = 0x3fff;

export class KeyboardPerformance {
  /** @type {{millis: number, pitch: number, velocity: number}[]} */
  #events = [];

  /** @type {Map<number, number>} when each key that is down was struck */
  #held = new Map();

  #accompanyingNotes = 0;

  /**
   * @param {number} millis
   * @param {number} pitch
   * @param {number} velocity zero for a release
   */
  add(millis, pitch, velocity) {
    this.#events.push({ millis, pitch, velocity });
    const struck = this.#held.get(pitch) ?? Infinity;
    this.#held.delete(pitch);
    const others = [...this.#held.values()];
    const accompanies = velocity
      ? others.some((other) => millis - other < CHORD_MILLIS)
      : others.some((other) => millis - Math.max(struck, other) > LEGATO_MILLIS);
    if (accompanies) this.#accompanyingNotes++;
    if (velocity) this.#held.set(pitch, millis);
  }

  hasSeveralParts() {
    return this.#accompanyingNotes >= MIN_ACCOMPANYING_NOTES;
  }

  /** Returns a standard MIDI file of one track. */
  toFile() {
    const track = this.#events.flatMap(({ millis, pitch, velocity }, i) => {
      const since = Math.round(millis) - Math.round(this.#events[i - 1]?.millis ?? millis);
      const ticks = Math.max(0, Math.min(MAX_PAUSE_MILLIS, since));
      return [0x80 | (ticks >> 7), ticks & 0x7f, 0x90, pitch, velocity];
    });
    track.push(0, 0xff, 0x2f, 0);
    const header = [0, 0, 0, 6, 0, 0, 0, 1, TICKS_PER_BEAT >> 8, TICKS_PER_BEAT & 0xff];
    const length = [24, 16, 8, 0].map((shift) => (track.length >> shift) & 0xff);
    return new File(
      ["MThd", Uint8Array.from(header), "MTrk", Uint8Array.from([...length, ...track])],
      "keyboard.mid",
    );
  }
}
