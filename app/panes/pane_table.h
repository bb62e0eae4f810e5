#pragma once

#include "figures/registry.h"
#include "storage/source_draft.h"

namespace quarbor {

class Pane;
struct PaneRow;

/// The arguments of every pane's constructor.
struct PaneSetup {
    const PaneRow& row;
    Workbench& bench;
    SourceDraft& draft;
};

/// Describes one kind of pane.
struct PaneRow {
    /// Another solver's tree has no domains, so only the panes that do without them can show it.
    enum class Needs : std::uint8_t { Domains, TreeOnly };

    /// The name by which layouts, lessons and commands refer to the pane.
    QString name;
    QString title;
    Pane* (*make)(const PaneSetup&);
    Needs needs = Needs::Domains;
    /// The kind of steps that it shows: those of the search, the walk, the circuit or a Grover search, or none.
    Steps steps = Steps::OfSearch;
    /// Rows with the same group are the pages of one pane, which has this title.
    QString group = {};
    /// If this is set and returns false for the model and its options, the pane is left out of layouts until the user
    /// asks for it.
    bool (*suits)(const Setup&) = nullptr;

    QString paneTitle() const { return group.isEmpty() ? title : group; }
    /// Whether the pane needs domains and the model's tree has none.
    bool lacksDomains(const Model& model) const;
    /// The rows of its group, or just this row if it has no group.
    QList<const PaneRow*> pages() const;
    std::vector<Exportable> exportables(const Workbench& bench) const;
    /// Starts the work that the pane's Run or Explain button starts. Throws InputError if it has no such button.
    void measure(Workbench& bench) const;
};

/// Every pane, once. The menus, layouts, presenting, lessons and `export` all read it.
const std::vector<PaneRow>& paneTable();
const PaneRow* findPane(const QString& name);
/// Like findPane(), but throws InputError instead of returning null for an unknown name.
const PaneRow& paneNamed(const QString& name);

/// In the order of their keys, from Ctrl+1. TwoRuns has no button in the toolbar, where it counts as part of Debug.
/// Grover has none either, since it is not about the model.
enum class Workspace : std::uint8_t { Search, Filtering, QuantumSearch, Costs, Circuit, Debug, TwoRuns, Grover };

struct WorkspaceRow {
    /// The name under which saved runs and the stored settings refer to the workspace.
    QString name;
    QString title, question;
    Steps steps;
    /// The default layouts, in the form that Layout::parse() reads. `wide` is for a window of at least `wideWindow`
    /// pixels.
    QString wide, narrow;

    static constexpr int wideWindow = 1200;

    /// The workspace that is named after the filters has another title while there are none.
    QString titleUnder(Inference inference) const {
        return name == u"filtering" && inference != Inference::Filters ? QStringLiteral("Inference") : title;
    }
};

/// A row for each Workspace, in the order of that enum.
const std::vector<WorkspaceRow>& workspaceTable();

} // namespace quarbor
