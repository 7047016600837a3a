// Preloaded into the server and its workers: leaves a file behind if any of them opens a connection.
const { getBuiltinModule } = process;
const { Socket } = getBuiltinModule('node:net');
const { connect } = Socket.prototype;

Socket.prototype.connect = function (...parameters) {
  getBuiltinModule('node:fs').appendFileSync(`${process.env.BALLAST_HOME}/connections`, `${new Error().stack}\n`);
  return connect.apply(this, parameters);
};
