#pragma once

#include "figures/registry.h"
#include "storage/source_draft.h"

namespace quarbor {

class Pane;
struct PaneRow;

/// What a pane is made from.
struct PaneSetup {
    const PaneRow& row;
    Workbench& bench;
    SourceDraft& draft;
};

struct PaneRow {
    /// Another solver's tree has no domains, so only the panes that do without them can show it.
    enum class Needs : std::uint8_t { Domains, TreeOnly };

    /// In layouts, lessons and commands.
    QString name;
    QString title;
    Pane* (*make)(const PaneSetup&);
    Needs needs = Needs::Domains;
    /// The steps that it shows, if any.
    Steps steps = Steps::OfSearch;
    /// Rows with the same group are the pages of one pane, which has this title.
    QString group = {};
    /// For other models it stays out of the way unless it is asked for.
    bool (*suits)(const Model&) = nullptr;

    QString paneTitle() const { return group.isEmpty() ? title : group; }
    /// It needs domains, and the model's tree has none.
    bool lacksDomains(const Model& model) const;
    /// The rows of its group, or itself.
    QList<const PaneRow*> pages() const;
    std::vector<Exportable> exportables(const Workbench& bench) const;
    /// Presses its Run button. Throws InputError if it has none.
    void measure(Workbench& bench) const;
};

/// Every pane, once. The menus, layouts, presenting, lessons and `export` all read it.
const std::vector<PaneRow>& paneTable();
const PaneRow* findPane(const QString& name);
/// Throws InputError.
const PaneRow& paneNamed(const QString& name);

/// Their keys are Ctrl+1 and on. Two runs need the whole window, and so are a second layout of Debug.
enum class Workspace : std::uint8_t { Search, Filtering, QuantumSearch, Costs, Circuit, Debug, TwoRuns };

struct WorkspaceRow {
    /// In saved runs and in the settings.
    QString name;
    QString title, question;
    Steps steps;
    /// As Layout::parse() reads them, for a window of at least and of less than `wideWindow` pixels.
    QString wide, narrow;

    static constexpr int wideWindow = 1200;
};

/// In the order of Workspace.
const std::vector<WorkspaceRow>& workspaceTable();

} // namespace quarbor
