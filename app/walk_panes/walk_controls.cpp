#include "walk_panes/walk_controls.h"

#include "dialogs/form_dialog.h"
#include "panes/pane.h"
#include "widgets/controls.h"
#include "widgets/fields.h"
#include "widgets/pill_bar.h"

#include <QSlider>

namespace quarbor {
namespace {

bool isWalk(const WalkSettings& settings) {
    return settings.isBareWalk;
}

std::function<bool(const WalkSettings&)> isRunning(TreeAlgorithm algorithm) {
    return [algorithm](const WalkSettings& settings) { return settings.isRunning(algorithm); };
}

} // namespace

QStringList walkTitles() {
    QStringList titles{QObject::tr("Walk")};
    for (const Choice& choice : choicesOf<TreeAlgorithm>())
        titles.append(qtText(choice.title));
    return titles;
}

int walkChoiceOf(const WalkSettings& settings) {
    return settings.isBareWalk ? 0 : static_cast<int>(settings.search.algorithm) + 1;
}

void chooseWalk(WalkLab& lab, int choice) {
    WalkSettings settings = lab.settings();
    settings.isBareWalk = choice == 0;
    if (choice > 0)
        settings.search.algorithm = static_cast<TreeAlgorithm>(choice - 1);
    lab.change(settings);
}

void openBoundsDialog(QWidget* parent, WalkLab& lab) {
    const QuantumSearchOptions& search = lab.settings().search;
    auto* dialog = new FormDialog(parent, QObject::tr("Bounds that the quantum searches are given"));
    QSpinBox* size =
        dialog->addNumber(QObject::tr("Nodes T"), "sizeBound", static_cast<int>(search.sizeBound.value_or(0)), 0,
                          WalkSettings::largestSizeBound);
    QSpinBox* depth =
        dialog->addNumber(QObject::tr("Depth L"), "depthBound", search.depthBound, 0, WalkSettings::largestDepthBound);
    size->setSpecialValueText(QObject::tr("Found by doubling"));
    depth->setSpecialValueText(QObject::tr("The true depth"));
    size->selectAll();
    dialog->addNote(QObject::tr("A bound on T skips the doubling. A loose bound costs more bits of phase."));
    dialog->onAccept([size, depth, &lab] {
        WalkSettings settings = lab.settings();
        settings.search.sizeBound = size->value() > 0 ? std::optional(size->value()) : std::nullopt;
        settings.search.depthBound = depth->value();
        lab.change(settings);
    });
    dialog->open();
}

WalkControls::WalkControls(Session& session, WalkLab& lab)
    : session_(session), lab_(lab), rows_(new QVBoxLayout(this)) {
    markAsSavedWithRun(*this);
    rows_->setContentsMargins(4, 0, 0, 0);
    rows_->setSpacing(5);
    fields_->setSpacing(6);
    addChoice();
    rows_->addLayout(fields_);
    addWalkFields();
    addSearchFields();
    QAbstractButton* root = makePill({}, tr("Go back to the whole tree"));
    connect(root, &QAbstractButton::clicked, this, [this] { lab_.startFrom(0); });
    add(
        root, [](const WalkSettings& settings) { return settings.search.start > 0; },
        [=, this] { root->setText(tr("From node %1  ×").arg(lab_.settings().search.start)); });
    fields_->addStretch();
    fields_->addStrut(28);
}

void WalkControls::addChoice() {
    auto* pills = new PillBar(walkTitles());
    pills->setObjectName(QStringLiteral("walkChoice"));
    pills->pill(0)->setToolTip(tr("The walk by itself, reflection by reflection"));
    for (int index = 1; const Choice& choice : choicesOf<TreeAlgorithm>())
        pills->pill(index++)->setToolTip(qtText(choice.meaning));
    connect(pills, &PillBar::chosen, this, [this](int choice) { chooseWalk(lab_, choice); });
    const auto update = [pills, this] { pills->setCurrent(walkChoiceOf(lab_.settings())); };
    connect(&lab_, &Track::changed, this, update);
    update();
    rows_->addWidget(pills, 0, Qt::AlignLeft);
}

void WalkControls::add(QWidget* field, const Test& applies, const std::function<void()>& show) {
    fields_->addWidget(field, qobject_cast<QSlider*>(field) != nullptr ? 1 : 0);
    const auto update = [=, this] {
        const QSignalBlocker quiet(field);
        field->setVisible(applies(lab_.settings()));
        show();
    };
    connect(&lab_, &Track::changed, this, update);
    update();
}

void WalkControls::addSwitch(const QString& title, const QString& tooltip, bool QuantumSearchOptions::*option,
                             const Test& applies) {
    QAbstractButton* pill = makePill(title, tooltip, true);
    connect(pill, &QAbstractButton::clicked, this,
            [=, this](bool isOn) { edit([&](WalkSettings& settings) { settings.search.*option = isOn; }); });
    add(pill, applies, [=, this] { pill->setChecked(lab_.settings().search.*option); });
}

void WalkControls::addWalkFields() {
    QDoubleSpinBox* alpha = makeAlphaField("walkAlpha");
    connect(alpha, &QDoubleSpinBox::valueChanged, this,
            [=, this] { edit([&](WalkSettings& settings) { settings.walk.alpha = alphaOf(*alpha); }); });
    add(alpha, isWalk, [=, this] { alpha->setValue(lab_.settings().walk.alpha.value_or(0)); });
    QSpinBox* bits = makeNumberField("walkBits", tr("bits"), 1, 14, tr("The bits of phase estimation"));
    connect(bits, &QSpinBox::valueChanged, this,
            [this](int value) { edit([&](WalkSettings& settings) { settings.walk.bits = value; }); });
    add(bits, isWalk, [=, this] { bits->setValue(lab_.settings().walk.bits); });
}

void WalkControls::addSearchFields() {
    using enum TreeAlgorithm;
    constexpr int sliderEnd = 64;
    const auto setChunkSize = [this](int size) {
        edit([&](WalkSettings& settings) { settings.search.chunkSize = size; });
    };
    QSpinBox* chunk = makeNumberField("chunkSize", tr("χ"), 1, mostSimulatedNodes / 2, tr("The chunk size χ"));

    connect(chunk, &QSpinBox::valueChanged, this, setChunkSize);
    add(chunk, isRunning(Chunky), [=, this] { chunk->setValue(lab_.settings().search.chunkSize); });
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setObjectName(QStringLiteral("chunkSlider"));
    slider->setAccessibleName(chunk->toolTip());
    slider->setRange(1, sliderEnd);
    slider->setPageStep(4);
    slider->setMinimumWidth(50);
    slider->setMaximumWidth(130);
    connect(slider, &QSlider::valueChanged, this, setChunkSize);
    add(slider, isRunning(Chunky), [=, this] { slider->setValue(lab_.settings().search.chunkSize); });
    addSwitch(tr("Estimated boundaries"), tr("Find each chunk's end by quantum size estimation, and pay for it"),
              &QuantumSearchOptions::estimatesBoundaries, isRunning(Chunky));

    QSpinBox* depth =
        makeNumberField("depthLimit", tr("depth"), 1, 999, tr("How deep each search goes; 1 is Grover search"));
    connect(depth, &QSpinBox::valueChanged, this,
            [this](int value) { edit([&](WalkSettings& settings) { settings.search.depthLimit = value; }); });
    add(depth, isRunning(BoundedDepth), [=, this] { depth->setValue(lab_.settings().search.depthLimit); });
    addSwitch(tr("Promise one solution"), tr("Descend by measuring, as one may when there is at most one solution"),
              &QuantumSearchOptions::promisesOneSolution, isRunning(Montanaro));
    addSwitch(tr("Jarret–Wan inside"), tr("Search each part by Jarret–Wan instead of Montanaro"),
              &QuantumSearchOptions::usesJarretWanInParts, [](const WalkSettings& settings) {
                  return !settings.isBareWalk && settings.search.algorithm > JarretWan;
              });
    addSwitch(tr("All solutions"), tr("Unmark each solution that is found, and search on"),
              &QuantumSearchOptions::findsAll,
              [this](const WalkSettings& settings) { return !settings.isBareWalk && !session_.model().objective; });

    QSpinBox* seed = makeNumberField("walkSeed", tr("seed"), 0, 9999, tr("Another seed gives other measurements"));
    connect(seed, &QSpinBox::valueChanged, this, [this](int value) {
        SearchOptions options = session_.options();
        options.seed = value;
        session_.changeOptions(std::move(options), tr("change the seed"));
    });
    add(seed, std::not_fn(isWalk), [=, this] { seed->setValue(static_cast<int>(session_.options().seed)); });
}

} // namespace quarbor
