import { Connection } from "../../src/database/connection.ts";
import { Database } from "../../src/database/database.ts";
import type { Call } from "../../src/kit.ts";

/** The database that the `stor` commands of one shell share. */
class Store {
  private connection: Connection | undefined;

  get current(): Connection {
    this.connection ??= new Connection();
    return this.connection;
  }

  replace(connection: Connection | undefined): void {
    this.connection?.close();
    this.connection = connection;
  }
}

const newStore = () => new Store();

export function storeOf(call: Call): Store {
  return call.shell.state(newStore);
}

export function storeDatabase(call: Call): Database {
  const store = storeOf(call);
  return new Database((work) => work(store.current), call.head);
}

/** Does some work on the shared database, and gives the database, as every `stor` command does. */
export function changeStore(call: Call, work: (connection: Connection) => void): Database {
  const database = storeDatabase(call);
  database.use(`\`${call.site.name}\` failed`, call.site.span, work);
  return database;
}
