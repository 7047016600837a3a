/** Answers by key. With a limit, the one unused for longest makes way. */
export class Memo<Value> {
  private readonly values = new Map<string, Value>();
  private readonly most: number;

  constructor(most = Infinity) {
    this.most = most;
  }

  get(key: string, work: () => Value): Value {
    const value = this.values.has(key) ? (this.values.get(key) as Value) : work();
    this.values.delete(key);
    this.values.set(key, value);
    if (this.values.size > this.most) this.values.delete(this.values.keys().next().value as string);
    return value;
  }
}
