import type { Cluster } from './cluster';

/** All rows of a query, as objects keyed by the names of its columns. */
export async function queryRows<Row>(cluster: Pick<Cluster, 'query'>, sql: string): Promise<Row[]> {
  const all: Row[] = [];
  for await (const { columns, rows } of cluster.query(sql)) {
    for (const row of rows)
      all.push(Object.fromEntries(columns.map((key, i) => [key, row[i]])) as Row);
  }
  return all;
}
