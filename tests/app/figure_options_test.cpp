#include "cli/command_line.h"
#include "cli/commands.h"
#include "figures/rendering.h"
#include "io/input_error.h"
#include "options/schema.h"
#include "panes/pane_table.h"
#include "support/suite.h"

#include <QRegularExpression>
#include <QTemporaryDir>

#include <sstream>

using namespace quarbor;

/// Every figure is made with every pair of its options, on the smallest trees that there are. It must be drawn or be
/// refused with a reason. The options come from the table of `export` and from the registry, so new ones join unasked.
class FigureOptionsTest : public QObject {
    Q_OBJECT

    /// One option with one value. Two values of the same option are not a pair.
    struct Pick {
        QString option, value;
    };

    static std::vector<std::vector<Pick>> singlesAndPairsOf(const std::vector<Pick>& choices) {
        std::vector<std::vector<Pick>> sets{{}};
        for (std::size_t first = 0; first < choices.size(); ++first) {
            sets.push_back({choices[first]});
            for (std::size_t second = 0; second < first; ++second)
                if (choices[first].option != choices[second].option)
                    sets.push_back({choices[second], choices[first]});
        }
        return sets;
    }

    /// Values for an option of the command line, going by what its help calls them.
    static QStringList valuesFor(const Option& option) {
        static const QMap<QString, QStringList> samples{{"", {""}},
                                                        {"NODE", {"0", "1"}},
                                                        {"NODE=TEXT", {"0=note"}},
                                                        {"WIDTH", {"column"}},
                                                        {"PIXELS", {"16"}},
                                                        {"FIRST-LAST", {"0-0"}},
                                                        {"SECONDS", {}}};
        const QString name = qtText(option.value);
        return name.contains(u'|') ? name.split(u'|').mid(1) : samples.value(name, {"1", "3"});
    }

    /// Values for a control: its other choices, or the least that it offers.
    static QStringList valuesFor(const Setting& setting) {
        QStringList values;
        for (int choice = 0; choice < countOf(setting.field.choices); ++choice)
            values << setting.word(choice);
        if (values.isEmpty())
            values << QString::number(setting.presets.isEmpty() ? setting.field.least : setting.presets.front());
        return values;
    }

    struct Exported {
        int status = 0;
        std::string content, errors;
    };

    Exported exportView(const QString& model, const QString& view, const std::vector<Pick>& choices) const {
        QStringList words{"export", model, "--view", view};
        for (const auto& [option, value] : choices)
            words << "--" + option + (value.isEmpty() ? "" : "=" + value);
        const QString path = folder_.filePath(words.filter("--pages").isEmpty() ? "figure.svg" : "figure.html");
        std::ostringstream out;
        std::ostringstream errors;
        const int status = runCommandLine(words << "-o" << path, out, errors);
        return {status, status == 0 ? readTextFile(path.toStdString()) : "",
                words.join(u' ').toStdString() + ": " + errors.str()};
    }

    /// Those that change this view of a tree with failures and solutions. The strategy is no option of a figure.
    std::vector<Pick> choicesOfView(const QString& view) const {
        const QString model = QUARBOR_PUZZLES "trees/eleven.json";
        const QString subject = view == u"graph" || view == u"board" || view == u"circuit" ? QUARBOR_PUZZLES
                                    "paper/three-variables.json"
                                                                                           : model;
        const std::string plain = exportView(subject, view, {}).content;
        const Options strategy = modelOptions();
        std::vector<Pick> choices;
        for (const Option& option : exportCommand().options) {
            if (std::ranges::count(strategy, option.name, &Option::name) > 0)
                continue;
            for (const QString& value : valuesFor(option)) {
                const Pick choice{qtText(option.name), value};
                // Some options show only beside another, and the trees have enough of them to be worth trying all.
                const bool isOfTrees =
                    view == u"tree" &&
                    QString::fromStdString(option.help).contains(QRegularExpression("\\b(sub)?trees?\\b|summary"));
                if (const Exported result = exportView(subject, view, {choice});
                    result.status == 0 && (isOfTrees || result.content != plain))
                    choices.push_back(choice);
            }
        }
        return choices;
    }

    /// Returns how many of the figures were drawn.
    static int renderAll(const std::vector<Exportable>& figures, const std::vector<Pick>& choices) {
        const auto has = [&](const char* option) {
            return std::ranges::count(choices, QString(option), &Pick::option) > 0;
        };
        const Rendering rendering{{has("dark"), has("greyscale"), has("width") ? 16 : 0},
                                  !has("no-legend"),
                                  has("pages") ? std::optional(Interval{0, 0}) : std::nullopt,
                                  has("fit") ? std::optional(Fit::column()) : std::nullopt};
        return static_cast<int>(std::ranges::count_if(figures, [&](const Exportable& figure) {
            try {
                return !render(figure, has("pages") ? "figure.html" : "figure.svg", rendering).bytes.isEmpty();
            } catch (const InputError&) {
                return false;
            }
        }));
    }

    /// Returns how many figures were drawn.
    static int tryPane(const PaneRow& pane, const FigureEntry& entry, const QString& path) {
        const std::shared_ptr<const Model> model = ModelFile::read(path.toStdString()).model(0);
        Workbench bench({model, defaultOptions(*model)});
        bench.follow(pane.steps, pane.name == u"compare");
        bench.session.navigator().explore({});
        bench.waitUntilAtRest();
        std::vector<Pick> choices{{"fit", ""},       {"pages", ""}, {"dark", ""},
                                  {"greyscale", ""}, {"width", ""}, {"no-legend", ""}};
        for (const QString& control : entry.parameters + entry.parametersPlacedByPane) {
            const Setting& setting = settingNamed(control);
            // Measuring is slow, so it is done once, with the least that each control offers.
            if (setting.affectsMeasurement && entry.study)
                bench.set(control, valuesFor(setting).front());
            else
                for (const QString& value : valuesFor(setting))
                    if (value != setting.get(bench.settings()))
                        choices.push_back({control, value});
        }
        if (entry.study || pane.name == u"conflict")
            pane.measure(bench);
        if (pane.name == u"why") {
            bench.session.goTo({0, Position::end});
            bench.waitUntilAtRest();
            bench.debugger.askWhyHere();
        }
        const Settings start = bench.settings();
        int drawn = 0;
        for (const std::vector<Pick>& set : singlesAndPairsOf(choices)) {
            std::vector<Pick> controls = set;
            std::erase_if(controls, [](const Pick& choice) { return choice.value.isEmpty(); });
            for (const auto& [control, value] : controls)
                bench.set(control, value);
            if (set.empty() || bench.isBusy())
                bench.waitUntilAtRest();
            drawn += renderAll(pane.exportables(bench), set);
            for (const Pick& choice : controls)
                bench.set(choice.option, settingNamed(choice.option).get(start));
        }
        return drawn;
    }

    QTemporaryDir folder_;
    QStringList models_;

private slots:
    void initTestCase() {
        // One choice, a root that fails, a root that is solved, and an optimum.
        for (const char* rest :
             {R"([1, 2]}], "constraints": []})",
              R"([1]}, {"name": "y", "domain": [1]}], "constraints": [{"type": "alldifferent", "vars": ["x", "y"]}]})",
              R"([1]}], "constraints": []})", R"([1, 2]}], "constraints": [], "maximize": "x"})"}) {
            QFile file(folder_.filePath(QString("model%1.json").arg(models_.size())));
            QVERIFY(file.open(QIODevice::WriteOnly));
            file.write(QByteArray(R"({"kind": "csp", "variables": [{"name": "x", "domain": )") + rest);
            models_ << file.fileName();
        }
    }

    void everyViewTakesEveryPair_data() {
        QTest::addColumn<QString>("view");
        const Options options = exportCommand().options;
        const QString help = qtText(std::ranges::find(options, "view", &Option::name)->help);
        for (const QString& view : help.split(QRegularExpression(", | or ")))
            QTest::newRow(qPrintable(view)) << view;
    }

    void everyViewTakesEveryPair() {
        QFETCH(const QString, view);
        const std::vector<Pick> choices = choicesOfView(view);
        QVERIFY(choices.size() >= 4);
        int drawn = 0;
        for (const std::vector<Pick>& set : singlesAndPairsOf(choices)) {
            for (const QString& model : models_) {
                const Exported result = exportView(model, view, set);
                // The status 1 is right only for a limit that leaves nothing to draw.
                QVERIFY2(result.status != 1 || result.errors.find("stopped") != std::string::npos,
                         result.errors.c_str());
                QVERIFY2(result.content.find("nan") == std::string::npos, result.errors.c_str());
                drawn += result.status == 0 ? 1 : 0;
            }
        }
        QVERIFY(drawn > countOf(choices));
    }

    void everyPaneTakesEveryPair_data() {
        QTest::addColumn<QString>("name");
        for (const PaneRow& pane : paneTable())
            if (findFigure(pane.name) != nullptr)
                QTest::newRow(qPrintable(pane.name)) << pane.name;
    }

    void everyPaneTakesEveryPair() {
        QFETCH(const QString, name);
        int drawn = 0;
        for (const QString& model : models_)
            drawn += tryPane(paneNamed(name), *findFigure(name), model);
        QVERIFY(drawn > 0);
    }
};

QUARBOR_SUITE(FigureOptionsTest)
#include "figure_options_test.moc"
