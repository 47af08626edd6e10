const ESBUILD_LOADER = /^var __esm = [\s\S]*?^};$/m;

const RESTARTABLE_LOADER = `var __esm = (module, state) => function __init() {
  if (state) return;
  state = "loading";
  Promise.resolve().then(() => state === "loading" && (state = undefined));
  Object.values(module)[0]();
  state = "loaded";
};`;

/**
 * esbuild marks a module as loaded before it runs it. The live preview's watchdog can stop code anywhere, which would
 * leave that module half made for the rest of the session. With this loader it runs again when it is next needed.
 */
export function withRestartableModules(bundle) {
  if (!ESBUILD_LOADER.test(bundle)) throw new Error("esbuild's module loader has changed");
  return bundle.replace(ESBUILD_LOADER, RESTARTABLE_LOADER);
}
