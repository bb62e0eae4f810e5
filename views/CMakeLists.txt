quarbor_library(quarbor_views paint plots tree network boards constraints grover code walk circuit figures)
target_link_libraries(quarbor_views PUBLIC quarbor_engine Qt6::Gui PRIVATE Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6)
target_precompile_headers(quarbor_views PRIVATE <QPainter> <QPainterPath> <algorithm> <functional> <map> <memory> <set> <variant>)
