// Receives the URLs org.structuralanalysis:COMMAND[?NAME=VALUE] from the menu and from programs.

#include <algorithm>
#include <com/sun/star/frame/DispatchResultState.hpp>
#include <com/sun/star/frame/XController.hpp>
#include <com/sun/star/frame/XDispatchProvider.hpp>
#include <com/sun/star/frame/XModel.hpp>
#include <com/sun/star/frame/XNotifyingDispatch.hpp>
#include <com/sun/star/lang/XInitialization.hpp>
#include <cppuhelper/implbase3.hxx>
#include <cppuhelper/weakref.hxx>

#include "cells/problem.h"
#include "cells/text.h"
#include "commands/commands.h"
#include "uno/service.h"

namespace sa::addin {
namespace {

namespace frame = css::frame;
using css::uno::Sequence;
using Settings = Sequence<css::beans::PropertyValue>;

constexpr std::string_view protocol = "org.structuralanalysis:";

struct Command {
    std::string_view name;
    std::string (*run)(const Request&);
    std::vector<std::string> parameters;
};

/// Macros keep these names: never change them.
const std::vector<Command>& commands() {
    static const std::vector<Command> all{
        {"NewCalculation", command::newCalculation, {"Kind"}},
        {"OpenSample", command::openSample, {"Name"}},
        {"InsertResults",
         command::insertResults,
         {"Model", "Function", "Arguments", "Target", "Title", "KeepWidths", "Plain", "Overwrite"}},
        {"RefitResults", command::refitResults, {"Overwrite"}},
        {"InsertDiagram",
         command::insertDiagram,
         {"Model", "What", "Case", "View", "Scale", "Target", "Width", "Height"}},
        {"InsertMomentDistribution",
         command::insertMomentDistribution,
         {"Model", "Filled", "Case", "Target", "Overwrite"}},
        {"ExplainError", command::explainError, {"Cell"}},
        {"SaveForSharing", command::saveForSharing, {"File", "Overwrite"}},
        {"Help", command::help, {}},
        {"About", command::about, {}},
    };
    return all;
}

const Command* findCommand(const css::util::URL& url) {
    const std::string text = toUtf8(url.Complete);
    const std::string address = text.substr(0, text.find('?'));
    for (const Command& command : commands()) {
        if (address == phrase("{}{}", protocol, command.name)) return &command;
    }
    return nullptr;
}

/// The menu passes its argument in the URL. One that comes any other way is from a program.
void readArguments(Request& request, const Command& command, const css::util::URL& url, const Settings& given) {
    const std::string text = toUtf8(url.Complete);
    const std::size_t query = text.find('?');
    if (const std::size_t equals = text.find('=', query); equals != std::string::npos) {
        request.arguments[text.substr(query + 1, equals - query - 1)] = boxed(text.substr(equals + 1));
    }
    for (const auto& argument : given) {
        const std::string name = toUtf8(argument.Name);
        if (name == "Referer" || name == "KeyModifier" || name == "SynchronMode") continue;  // LibreOffice's own.
        request.silent = true;
        if (name != "Silent") request.arguments[name] = argument.Value;
    }
    for (const auto& argument : request.arguments) {
        if (std::count(command.parameters.begin(), command.parameters.end(), argument.first) > 0) continue;
        throw Failure(phrase("{} has no argument {}. It takes {}.", command.name, argument.first,
                             command.parameters.empty() ? "none" : listed(command.parameters)));
    }
}

class Dispatcher
    : public Service<
          cppu::WeakImplHelper3<css::lang::XInitialization, frame::XDispatchProvider, frame::XNotifyingDispatch>> {
public:
    explicit Dispatcher(const Context& context) : Service("org.structuralanalysis.Commands"), context_(context) {}

    void SAL_CALL initialize(const Sequence<css::uno::Any>& arguments) override {
        if (arguments.hasElements()) frame_ = Reference<frame::XFrame>(arguments[0], css::uno::UNO_QUERY);
    }

    Reference<frame::XDispatch> SAL_CALL queryDispatch(const css::util::URL& url, const rtl::OUString&,
                                                       sal_Int32) override {
        return findCommand(url) != nullptr ? this : nullptr;
    }

    Sequence<Reference<frame::XDispatch>> SAL_CALL
    queryDispatches(const Sequence<frame::DispatchDescriptor>& wanted) override {
        Sequence<Reference<frame::XDispatch>> found(wanted.getLength());
        std::transform(wanted.begin(), wanted.end(), found.getArray(), [this](const auto& one) {
            return queryDispatch(one.FeatureURL, one.FrameName, one.SearchFlags);
        });
        return found;
    }

    void SAL_CALL dispatch(const css::util::URL& url, const Settings& arguments) override { run(url, arguments); }

    void SAL_CALL dispatchWithNotification(const css::util::URL& url, const Settings& arguments,
                                           const Reference<frame::XDispatchResultListener>& listener) override {
        const frame::DispatchResultEvent outcome = run(url, arguments);
        if (listener.is()) listener->dispatchFinished(outcome);
    }

    /// Commands are always enabled: one that cannot run says why, which a grey menu item would not.
    void SAL_CALL addStatusListener(const Reference<frame::XStatusListener>& listener,
                                    const css::util::URL& url) override {
        frame::FeatureStateEvent state;
        state.Source = static_cast<cppu::OWeakObject*>(this);
        state.FeatureURL = url;
        state.IsEnabled = true;
        listener->statusChanged(state);
    }

    void SAL_CALL removeStatusListener(const Reference<frame::XStatusListener>&, const css::util::URL&) override {}

private:
    frame::DispatchResultEvent run(const css::util::URL& url, const Settings& arguments) {
        const Reference<css::uno::XInterface> self(static_cast<cppu::OWeakObject*>(this));
        Request request{.context = context_, .frame = frame_};
        std::string refusal;
        try {
            const Command* command = findCommand(url);
            if (command == nullptr || !request.frame.is()) return {self, frame::DispatchResultState::FAILURE, {}};
            readArguments(request, *command, url, arguments);
            const auto controller = request.frame->getController();
            if (!controller.is() || !request.document.set(controller->getModel(), css::uno::UNO_QUERY)) {
                throw Failure("Open a workbook first.");
            }
            return {self, frame::DispatchResultState::SUCCESS, boxed(command->run(request))};
        } catch (const Cancelled&) {
            return {self, frame::DispatchResultState::FAILURE, boxed("Cancelled.")};
        } catch (const Failure& failure) {
            const Problem& first = failure.problems().front();
            refusal = first.row == 0 ? first.message : phrase("In row {} of the model: {}", first.row, first.message);
        } catch (const css::uno::Exception& error) {
            refusal = phrase("LibreOffice could not carry out the command. {}", toUtf8(error.Message));
        } catch (const std::exception& error) {
            refusal = phrase("The command failed: {}.", error.what());
        }
        request.warn(refusal);
        return {self, frame::DispatchResultState::FAILURE, boxed(refusal)};
    }

    Context context_;
    css::uno::WeakReference<frame::XFrame> frame_;
};

}  // namespace
}  // namespace sa::addin

extern "C" SAL_DLLPUBLIC_EXPORT css::uno::XInterface* org_structuralanalysis_Commands_create(
    css::uno::XComponentContext* context, const css::uno::Sequence<css::uno::Any>&) {
    return sa::addin::handOver(new sa::addin::Dispatcher(context));
}
