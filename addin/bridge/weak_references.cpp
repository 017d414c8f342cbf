// The classes of cppuhelper/weak.hxx and weakref.hxx, in place of LibreOffice's cppuhelper. A weak reference holds the
// object's adapter and asks it for the object each time, so nobody needs to be told when the object goes.

#include <cppuhelper/implbase1.hxx>
#include <cppuhelper/queryinterface.hxx>
#include <cppuhelper/weakref.hxx>

#include <mutex>
#include <utility>

namespace cppu {
namespace {

/// Guards the tie between each object and its adapter. Never destroyed.
std::mutex& adapterMutex() {
    static auto& mutex = *new std::mutex;
    return mutex;
}

}  // namespace

class OWeakConnectionPoint : public WeakImplHelper1<css::uno::XAdapter> {
public:
    explicit OWeakConnectionPoint(OWeakObject* adapted) : object(adapted) {}

    css::uno::Reference<css::uno::XInterface> SAL_CALL queryAdapted() override {
        const std::lock_guard lock(adapterMutex());
        if (object == nullptr) return {};
        if (osl_atomic_increment(&object->m_refCount) > 1) return {object, SAL_NO_ACQUIRE};
        // Another thread has let go of it, and waits for the lock to untie it.
        osl_atomic_decrement(&object->m_refCount);
        return {};
    }
    void SAL_CALL addReference(const css::uno::Reference<css::uno::XReference>&) override {}
    void SAL_CALL removeReference(const css::uno::Reference<css::uno::XReference>&) override {}

    OWeakObject* object;
};

OWeakObject::~OWeakObject() = default;

css::uno::Any SAL_CALL OWeakObject::queryInterface(const css::uno::Type& rType) {
    return cppu::queryInterface(rType, static_cast<css::uno::XWeak*>(this), static_cast<css::uno::XInterface*>(this));
}

void SAL_CALL OWeakObject::acquire() noexcept {
    osl_atomic_increment(&m_refCount);
}

void SAL_CALL OWeakObject::release() noexcept {
    if (osl_atomic_decrement(&m_refCount) > 0) return;
    if (m_pWeakConnectionPoint != nullptr) {
        {
            const std::lock_guard lock(adapterMutex());
            m_pWeakConnectionPoint->object = nullptr;
        }
        m_pWeakConnectionPoint->release();
    }
    delete this;
}

css::uno::Reference<css::uno::XAdapter> SAL_CALL OWeakObject::queryAdapter() {
    const std::lock_guard lock(adapterMutex());
    if (m_pWeakConnectionPoint == nullptr) {
        m_pWeakConnectionPoint = new OWeakConnectionPoint(this);
        m_pWeakConnectionPoint->acquire();
    }
    return m_pWeakConnectionPoint;
}

}  // namespace cppu

namespace com::sun::star::uno {

class OWeakRefListener {
public:
    Reference<XAdapter> adapter;
};

WeakReferenceHelper::WeakReferenceHelper(const Reference<XInterface>& xInt) : m_pImpl(nullptr) {
    const Reference<XWeak> weak(xInt, UNO_QUERY);
    if (weak.is()) m_pImpl = new OWeakRefListener{weak->queryAdapter()};
}

WeakReferenceHelper::~WeakReferenceHelper() {
    delete m_pImpl;
}

WeakReferenceHelper& SAL_CALL WeakReferenceHelper::operator=(const Reference<XInterface>& xInt) {
    WeakReferenceHelper other(xInt);
    std::swap(m_pImpl, other.m_pImpl);
    return *this;
}

Reference<XInterface> SAL_CALL WeakReferenceHelper::get() const {
    return m_pImpl != nullptr && m_pImpl->adapter.is() ? m_pImpl->adapter->queryAdapted() : Reference<XInterface>();
}

}  // namespace com::sun::star::uno
