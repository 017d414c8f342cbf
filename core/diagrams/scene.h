#pragma once

#include <span>

#include "diagrams/canvas.h"
#include "model/model.h"

namespace sa::drawing {

/// In the order of diagramViews().
enum class View : std::uint8_t { Elevation, Plan, Side, Isometric };

struct Station {
    Vector3 position;
    Axes axes;
};

/// A line that loads and ordinates stand on: a member, a cable or a girder.
struct Track {
    double span = 0;
    std::function<Station(double x)> at;
    std::vector<double> outline;  ///< Enough values of x, from 0 to the span, to draw it by.

    bool loadsHang = false;  ///< Loads are drawn below it, as its cable is above.

    bool curved() const { return outline.size() > 2; }
};

struct CableTracks {
    Track cable;
    std::optional<Track> girder;
};

/// A model as it is seen from one side. Cables, which have no place of their own, stand to the right of the rest.
class Scene {
public:
    /// The loading gives the cables their shape. The model must outlive the scene.
    Scene(const Model& model, View view, const Loading& onCables);

    const Model& model() const { return *model_; }
    const Structure& structure() const { return model_->structure; }
    const std::vector<Track>& members() const { return members_; }
    const std::vector<CableTracks>& cables() const { return cables_; }

    /// In the model's lengths.
    Point project(const Vector3& v) const { return {dot(right_, v), dot(up_, v)}; }
    Point place(const Canvas& canvas, const Vector3& position) const { return canvas.scale * project(position); }
    Point place(const Canvas& canvas, std::size_t node) const {
        return place(canvas, structure().nodes[node].position);
    }
    Vector3 towardsViewer() const { return cross(right_, up_); }
    const Box& extent() const { return extent_; }
    /// The median length of a member or an edge of a plate.
    double usualLength() const { return usualLength_; }

    /// The cosine of the angle from a direction on the page to the nearest member or plate at the node.
    double crowding(std::size_t node, Point direction) const;
    /// The first of the directions that is clear at the node; else the least crowded.
    Point clearest(std::size_t node, std::span<const Point> directions) const;

    /// The plates' edges as few runs of nodes: those on the boundary, and the others.
    const std::vector<std::vector<std::size_t>>& plateOutline() const { return plateOutline_; }
    const std::vector<std::vector<std::size_t>>& plateMesh() const { return plateMesh_; }

    /// The millimetres that the largest ordinate of a diagram should measure. `spread` is the whole range of its
    /// values over the largest; a beam's diagram fills the height that there is.
    double reach(const Canvas& canvas, double spread) const;

private:
    void addMembers(std::vector<double>& lengths);
    void addPlates(std::vector<double>& lengths);
    void addCable(std::size_t index, const Loading& loading);
    void include(const Track& track);

    const Model* model_;
    Vector3 right_;
    Vector3 up_;
    std::vector<Track> members_;
    std::vector<CableTracks> cables_;
    std::vector<std::vector<Point>> spokes_;
    std::vector<std::vector<std::size_t>> plateOutline_;
    std::vector<std::vector<std::size_t>> plateMesh_;
    Box extent_;
    double usualLength_ = 0;
};

}  // namespace sa::drawing
