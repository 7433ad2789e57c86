/** Objects that are handed out in turn and all taken back at once, which spares the garbage collector. */
export class Pool<Member> {
  private readonly members: Member[] = [];
  private used = 0;

  constructor(private readonly capacity: number) {}

  /** A member that is not in use. Where there is none, make one and pass it to `add`. */
  take(): Member | undefined {
    return this.used < this.members.length ? this.members[this.used++] : undefined;
  }

  /** Keeps a new member that is in use, if there is room, and returns it. */
  add<Added extends Member>(member: Added): Added {
    if (this.members.length < this.capacity) this.used = this.members.push(member);
    return member;
  }

  /** No other code may still use a member. */
  takeBack(): void {
    this.used = 0;
  }
}
