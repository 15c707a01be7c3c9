// Whether any program has a pty open. Notices say when to ask, and the kernel gives the answer.
import { IN_CLOSE_NOWRITE, IN_CLOSE_WRITE, IN_OPEN, IN_Q_OVERFLOW, PathWatch } from "../../lines/os/path-watch.ts";
import type { Pty } from "./pty.ts";

const MAY_BE_A_CLOSE = IN_CLOSE_WRITE | IN_CLOSE_NOWRITE | IN_Q_OVERFLOW;
/** The notice of a close comes just before the close. So the kernel is asked again, after each of these milliseconds. */
const SECOND_LOOKS = [1, 4, 16, 64, 256, 1024];

export class Opens {
  readonly #pty: Pty;
  readonly #watch: PathWatch;
  readonly #onNews: () => void;
  #isOpen = false;
  #hasBeenOpen = false;
  /** The next second look. While there is one, `isOpen` may be out of date. */
  #timer: NodeJS.Timeout | undefined;

  /** `onNews` must call `update`. */
  constructor(pty: Pty, onNews: () => void) {
    this.#pty = pty;
    this.#onNews = onNews;
    this.#watch = new PathWatch(pty.path, IN_OPEN | IN_CLOSE_WRITE | IN_CLOSE_NOWRITE, onNews);
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** Brings `isOpen` up to date, and tells whether the pty has been open at any time since the last call. */
  update(): boolean {
    const news = this.#watch.take();
    if (news !== 0) this.#hasBeenOpen = true;
    if (news & MAY_BE_A_CLOSE) this.#lookAgain(0);
    if (news & IN_OPEN) this.#isOpen = true;
    // The notice of an open can hide behind our own, so only the kernel can say that it is closed.
    if (!this.#isOpen || this.#timer !== undefined || this.#pty.isLockedOut) this.#ask();
    const hasBeenOpen = this.#hasBeenOpen || this.#isOpen;
    this.#hasBeenOpen = false;
    return hasBeenOpen;
  }

  close(): void {
    this.#lookAgain(SECOND_LOOKS.length);
    this.#watch.close();
  }

  #ask(): void {
    // Both times, the notices of our own close and open are passed over.
    this.#isOpen = this.#pty.isOpenElsewhere(() => this.#watch.take());
    if (this.#watch.take() & MAY_BE_A_CLOSE) this.#lookAgain(0);
  }

  #lookAgain(turn: number): void {
    clearTimeout(this.#timer);
    const look = (): void => {
      const own = this.#timer;
      this.#onNews();
      if (this.#timer === own) this.#lookAgain(turn + 1);
    };
    this.#timer = turn < SECOND_LOOKS.length ? setTimeout(look, SECOND_LOOKS[turn]).unref() : undefined;
  }
}
