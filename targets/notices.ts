// What a person who waits should know: a first download, a held warehouse. Only the command listens.
import { channel } from "node:diagnostics_channel";

const notices = channel("lakegate:notice");

export function notify(text: string): void {
  notices.publish(text);
}

export function onNotice(listener: (text: string) => void): void {
  notices.subscribe((text) => listener(text as string));
}
