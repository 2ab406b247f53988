// Serves DynamoDB's API on a free port, which it prints, until its input closes.
import dynalite from "dynalite";

const server = dynalite({ createTableMs: 0 });
server.keepAliveTimeout = 0;

// dynalite writes an item and its index entries in separate steps, and crashes if a query of a local index comes between
// them. DynamoDB writes both at once, so requests take turns here.
const [handle] = server.listeners("request");
let turn = Promise.resolve();
server.removeAllListeners("request").on("request", (request, response) => {
  const answered = new Promise((resolve) => response.on("close", resolve));
  turn = turn.then(() => {
    handle(request, response);
    return answered;
  });
});

server.listen(0, "127.0.0.1", () => console.log(server.address().port));
process.stdin.on("close", () => process.exit()).resume();
