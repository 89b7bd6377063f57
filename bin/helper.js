// The second thread of a command, for a long list of files.
const { workerData } = require("node:worker_threads");

require("./launch.js").load(workerData.command).help(workerData);
