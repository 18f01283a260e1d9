import { WorkerLink } from './worker-link.js';

const MAX_SPARES = 2;
/** Past this a worker is ended on its own. Without a limit it could take the whole extension host with it. */
const HEAP_MEGABYTES = 2048;

/** Lends out workers. One that comes back is kept, because its code is compiled and warm. */
export class WorkerPool {
  private spares: WorkerLink[] = [];
  private readonly lent = new Set<WorkerLink>();

  constructor(
    private readonly script: string,
    private readonly heapMegabytes = HEAP_MEGABYTES,
  ) {}

  take(): WorkerLink {
    this.spares = this.spares.filter((spare) => spare.isAlive);
    const link = this.spares.pop() ?? new WorkerLink(this.script, this.heapMegabytes);
    this.lent.add(link);
    return link;
  }

  giveBack(link: WorkerLink): void {
    this.lent.delete(link);
    if (!link.isAlive || !link.isIdle || this.spares.length >= MAX_SPARES) return link.dispose();
    link.reset();
    this.spares.push(link);
  }

  async lend<T>(use: (link: WorkerLink) => Promise<T>): Promise<T> {
    const link = this.take();
    try {
      return await use(link);
    } finally {
      this.giveBack(link);
    }
  }

  dispose(): void {
    for (const link of [...this.spares.splice(0), ...this.lent]) link.dispose();
    this.lent.clear();
  }
}
