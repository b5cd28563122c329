import { PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler, sql } from "kysely";
import { compilerFor, type Dialect } from "../sql/dialect.ts";
import type { Clients } from "./clients.ts";
import { COMMIT_FUNCTIONS, NOW } from "./commit-functions.ts";
import { type ConnectionSettings, PostgresConnection } from "./postgres-connection.ts";
import { advise, classifyError } from "./postgres-errors.ts";
import { beginMigration, FIND_LOG } from "./postgres-setup.ts";

export function postgresDialect(settings: ConnectionSettings, openClients: () => Promise<Clients>): Dialect {
  return {
    location: settings.location,
    db: compilerFor({
      createAdapter: () => new PostgresAdapter(),
      createIntrospector: (db) => new PostgresIntrospector(db),
      createQueryCompiler: () => new PostgresQueryCompiler(),
    }),
    now: sql.raw(NOW),
    findText: "strpos",
    concurrent: true,
    hasStatistics: true,
    volatile: false,
    types: {
      position: "bigint generated always as identity primary key",
      // Ids are compared as bytes: that is faster, and no upgrade of the system's locales can reorder an index.
      id: 'text collate "C"',
      whole: "bigint",
      real: "double precision",
    },
    findSchema: FIND_LOG,
    beginMigration: () => beginMigration(settings.schema),
    addPrimaryKey: (table, column) => `alter table ${table} add primary key (${column})`,
    copyRowRights: (from, to) => [
      `do $$ declare held record; begin
        for held in
          select privilege_type as privilege, case grantee when 0 then 'public' else grantee::regrole::text end as role
          from pg_class, aclexplode(relacl)
          where oid = '${from}'::regclass and privilege_type in ('SELECT', 'INSERT', 'UPDATE', 'DELETE')
        loop execute format('grant %s on ${to} to %s', held.privilege, held.role); end loop;
      end $$`,
    ],
    createTrigger: ({ name, on, when, action }) => [
      `create function ${name}() returns trigger language plpgsql set enable_seqscan = off
      as $$ begin ${"run" in action ? action.run : `raise exception '${action.refuse}'`}; return new; end $$`,
      `create trigger ${name} ${on} on topica_runs for each row when (${when}) execute function ${name}()`,
    ],
    asId: (value) => sql`${value}::text collate "C"`,
    routines: COMMIT_FUNCTIONS,
    connect: async () => new PostgresConnection(await openClients(), settings),
    classifyError,
    advise,
  };
}
