export default {
  // Topica loads database drivers at run time, and must be one copy for all routes.
  serverExternalPackages: ["topica"],
  // This folder is the project, also while it lies inside another.
  turbopack: { root: import.meta.dirname },
};
