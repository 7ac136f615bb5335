import { byId } from "./dom";

const TABS = ["diagrams", "tables", "run", "rust"] as const;
export type Tab = (typeof TABS)[number];

let current: Tab = "diagrams";

export function currentTab(): Tab {
  return current;
}

export function selectTab(chosen: Tab): void {
  current = chosen;
  for (const tab of TABS) {
    const button = byId(`${tab}-tab`, HTMLButtonElement);
    button.ariaSelected = String(tab === chosen);
    button.tabIndex = tab === chosen ? 0 : -1;
    byId(`${tab}-panel`, HTMLDivElement).hidden = tab !== chosen;
  }
}

export function onTabChosen(listener: () => void): void {
  const choose = (tab: Tab | undefined): void => {
    if (!tab) return;
    selectTab(tab);
    byId(`${tab}-tab`, HTMLButtonElement).focus();
    listener();
  };
  TABS.forEach((tab, index) => {
    const button = byId(`${tab}-tab`, HTMLButtonElement);
    const next: Record<string, number> = {
      ArrowLeft: index - 1,
      ArrowRight: (index + 1) % TABS.length,
      Home: 0,
      End: -1,
    };
    button.addEventListener("click", choose.bind(null, tab));
    button.addEventListener("keydown", (event) => {
      const to = next[event.key];
      if (to === undefined) return;
      event.preventDefault();
      choose(TABS.at(to));
    });
  });
}
