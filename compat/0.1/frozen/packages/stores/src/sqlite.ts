// One example's test imports the store by its path in the repository. Here that leads to the installed package.
export * from "topica/sqlite";
