// A mail server on loopback that takes every message.

import { once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";

const unquote = (text) => text.replaceAll("=\n", "").replaceAll("=3D", "=");

/** Returns its URL, the bodies that it has taken, and the way to stop it. */
export async function startMailServer() {
  const bodies = [];
  const server = createServer((socket) => {
    let message;
    socket.on("error", () => socket.destroy());
    socket.write("220 localhost\r\n");
    createInterface({ input: socket, crlfDelay: Infinity }).on("line", (line) => {
      if (message === undefined) {
        if (line === "DATA") message = "";
        socket.write({ DATA: "354 go on\r\n", QUIT: "221 bye\r\n" }[line] ?? "250 ok\r\n");
      } else if (line === ".") {
        bodies.push(unquote(message.slice(message.indexOf("\n\n"))));
        message = undefined;
        socket.write("250 taken\r\n");
      } else {
        message += `${line}\n`;
      }
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `smtp://127.0.0.1:${server.address().port}`, bodies, stop: () => server.close() };
}
