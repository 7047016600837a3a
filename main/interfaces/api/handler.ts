import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { WorkspaceError } from '#db/workspace-error.ts';
import { InputError, type Issue, messageOf } from '#engine/foundation/documents/input-error.ts';
import { valueAt } from '#engine/foundation/documents/json.ts';
import { fileFault, isFileError } from '#main/foundation/file-faults.ts';
import { LARGEST_DOCUMENT, refuseSize } from '#main/foundation/import/sheets/limits.ts';
import { installed } from '#main/foundation/installation.ts';
import { checkJsonText } from '#main/foundation/json-text.ts';
import { namingPlaces } from '#main/services/workspace/refusals.ts';
import { closeRoutes } from './close.ts';
import { editRoutes } from './edits.ts';
import { appendUpload, fileRoutes } from './files.ts';
import { itemRoutes } from './items.ts';
import { reportRoutes } from './reports.ts';
import type { Route } from './route.ts';
import { runRoutes } from './runs.ts';
import type { Workbench } from './workbench.ts';
import { workspaceRoutes } from './workspace.ts';

const ROUTES = {
  ...workspaceRoutes,
  ...itemRoutes,
  ...editRoutes,
  ...runRoutes,
  ...reportRoutes,
  ...fileRoutes,
  ...closeRoutes,
};

export type RouteName = keyof typeof ROUTES;
export type InputOf<Name extends RouteName> = (typeof ROUTES)[Name] extends Route<infer Input, unknown> ? Input : never;
export type OutputOf<Name extends RouteName> = Awaited<ReturnType<(typeof ROUTES)[Name]>>;

export interface Failure {
  message: string;
  issues?: Issue[];
  fault?: WorkspaceError['fault'];
}

const POLICY =
  "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
  '.txt': 'text/plain; charset=utf-8',
};

/** Undefined unless the body is JSON, which leaves the route's schema to say what it needs. */
function inputOf(body: string): unknown {
  checkJsonText(body, 'The request');
  try {
    return JSON.parse(body);
  } catch {
    return undefined;
  }
}

/** The one request handler, behind both the desktop and the browser shell. It never throws, and serves pages while the workspace is still opening. */
export function createHandler(opening: Workbench | Promise<Workbench>): (request: Request) => Promise<Response> {
  const app = new Hono();

  app.use(async (context, next) => {
    await next();
    context.header('content-security-policy', POLICY);
    context.header('x-content-type-options', 'nosniff');
    context.header('referrer-policy', 'same-origin');
  });

  app.use('/api/*', bodyLimit({ maxSize: LARGEST_DOCUMENT, onError: () => refuseSize('documentBytes') }));

  app.put('/api/uploads/:id', async (context) => {
    appendUpload(await opening, context.req.param('id'), await context.req.arrayBuffer());
    return context.json(null);
  });

  app.post('/api/:name', async (context) => {
    const [name, workbench] = [context.req.param('name'), await opening];
    if (!Object.hasOwn(ROUTES, name)) return context.json({ message: `There is no route ${name}.` }, 404);
    // Ids mean different things in different workspaces, so a window left on the last one must not act on this one.
    const expected = context.req.header('x-ballast-workspace');
    if (expected && !name.startsWith('workspace.') && decodeURIComponent(expected) !== workbench.store.path) {
      throw new WorkspaceError('busy', 'Another workspace has been opened since this page was loaded.');
    }
    const input = inputOf(await context.req.text());
    const output = await namingPlaces(workbench.store, valueAt(input, ['item']) ?? valueAt(input, ['prior']), () =>
      ROUTES[name as RouteName](workbench, input),
    );
    return output instanceof Response ? output : Response.json(output ?? null);
  });

  app.get('*', async (context) => {
    const path = context.req.path === '/' ? 'index.html' : context.req.path.slice(1);
    const file =
      /^(assets\/)?\w[\w.-]*$/.test(path) &&
      (await readFile(installed('dist', 'renderer', path)).catch(() => undefined));
    if (!file) return context.text('Not found', 404);
    return context.body(file, 200, {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      'cache-control': path.startsWith('assets/') ? 'max-age=31536000, immutable' : 'no-store',
    });
  });

  app.onError((error, context) => {
    if (error instanceof InputError)
      return context.json({ message: error.message, issues: error.issues } satisfies Failure, 400);
    if (error instanceof WorkspaceError)
      return context.json({ message: error.message, fault: error.fault } satisfies Failure, 409);
    if (isFileError(error))
      return context.json({ message: `${error.path} cannot be used: ${fileFault(error, 'file or folder')}.` }, 409);
    console.error(error);
    return context.json({ message: messageOf(error) } satisfies Failure, 500);
  });

  return async (request) => app.fetch(request);
}
