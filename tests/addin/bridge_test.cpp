// Each half of the bridge against the other half of LibreOffice's own: a C++ object is called through binary UNO.

#include <gtest/gtest.h>

#include <uno/lbnames.h>
#include <com/sun/star/io/BufferSizeExceededException.hpp>
#include <com/sun/star/io/XTempFile.hpp>
#include <com/sun/star/lang/IllegalArgumentException.hpp>
#include <cppuhelper/implbase2.hxx>
#include <typelib/typedescription.hxx>
#include <uno/dispatcher.hxx>
#include <uno/mapping.hxx>

#include <functional>

#include "bridge/value.h"
#include "linux_runtime.h"
#include "uno/object.h"

namespace sa::bridge {
namespace {

namespace io = css::io;
using addin::as;
using css::uno::Reference;
using css::uno::Sequence;

/// XTempFile has attributes and two bases, and XInputStream has [out] parameters.
struct File : cppu::WeakImplHelper2<io::XTempFile, io::XInputStream> {
    explicit File(bool& isAlive) : alive(isAlive) { alive = true; }
    ~File() override { alive = false; }

    sal_Bool SAL_CALL getRemoveFile() override { return removes; }
    void SAL_CALL setRemoveFile(sal_Bool value) override { removes = value; }
    rtl::OUString SAL_CALL getUri() override { return addin::toUno("file:///梁"); }
    rtl::OUString SAL_CALL getResourceName() override { return {}; }
    Reference<io::XInputStream> SAL_CALL getInputStream() override { return this; }
    Reference<io::XOutputStream> SAL_CALL getOutputStream() override { return {}; }
    void SAL_CALL seek(sal_Int64 location) override { position = location; }
    sal_Int64 SAL_CALL getPosition() override { return position; }
    sal_Int64 SAL_CALL getLength() override { return 0; }

    sal_Int32 SAL_CALL readBytes(Sequence<sal_Int8>& data, sal_Int32 count) override {
        data.realloc(count);
        std::fill_n(data.getArray(), count, 7);
        return count;
    }
    sal_Int32 SAL_CALL readSomeBytes(Sequence<sal_Int8>&, sal_Int32) override { return 0; }
    void SAL_CALL skipBytes(sal_Int32) override {}
    sal_Int32 SAL_CALL available() override { return 0; }
    void SAL_CALL closeInput() override { onClosing(); }

    bool& alive;
    sal_Bool removes = false;
    sal_Int64 position = 0;
    std::function<void()> onClosing;
};

enum class Half : std::uint8_t { Proxy, Stub };

class Bridge : public testing::TestWithParam<Half> {
protected:
    void SetUp() override {
        startTypeLibrary();
        object = new File(alive);
        const Reference<io::XTempFile> held(object);
        const css::uno::Type& type = cppu::UnoType<io::XTempFile>::get();
        css::uno::UnoInterfaceReference binary;
        if (GetParam() == Half::Proxy) {
            binary.set(static_cast<uno_Interface*>(theirs(CPPU_CURRENT_LANGUAGE_BINDING_NAME, UNO_LB_UNO, held.get())),
                       SAL_NO_ACQUIRE);
            convert(Side::Cpp, &file, &binary, type);
        } else {
            convert(Side::Uno, &binary, &held, type);
            file.set(static_cast<io::XTempFile*>(theirs(UNO_LB_UNO, CPPU_CURRENT_LANGUAGE_BINDING_NAME, binary.get())),
                     SAL_NO_ACQUIRE);
        }
        ASSERT_TRUE(file.is());
        ASSERT_NE(file.get(), held.get());
    }

    void TearDown() override {
        EXPECT_TRUE(alive);
        file.clear();
        EXPECT_FALSE(alive) << "a reference has leaked";
    }

    static void* theirs(const rtl::OUString& from, const rtl::OUString& to, void* target) {
        // Kept, as an environment forgets its objects when it goes.
        const auto* mapping = new css::uno::Mapping(from, to);
        return mapping->mapInterface(target, cppu::UnoType<io::XTempFile>::get());
    }

    bool alive = false;
    File* object = nullptr;
    Reference<io::XTempFile> file;
};

TEST_P(Bridge, PassesAttributesAndTheMethodsOfASecondBase) {
    file->setRemoveFile(true);
    EXPECT_TRUE(object->removes);
    EXPECT_TRUE(file->getRemoveFile());
    EXPECT_EQ(addin::toUtf8(file->getUri()), "file:///梁");
    file->seek(-(sal_Int64{1} << 40));
    EXPECT_EQ(object->position, -(sal_Int64{1} << 40));
    EXPECT_EQ(file->getPosition(), object->position);
}

TEST_P(Bridge, PassesInterfacesAndOutParameters) {
    EXPECT_FALSE(file->getOutputStream().is());
    Sequence<sal_Int8> data(9);
    EXPECT_EQ(file->getInputStream()->readBytes(data, 2), 2);
    EXPECT_EQ(std::vector(data.begin(), data.end()), std::vector<sal_Int8>(2, 7));
}

TEST_P(Bridge, KeepsTheIdentityOfAnObject) {
    EXPECT_TRUE(file->getInputStream() == file);
    EXPECT_TRUE(as<io::XSeekable>(file->getInputStream()) == file);
    EXPECT_FALSE(Reference<io::XOutputStream>(file, css::uno::UNO_QUERY).is());
}

TEST_P(Bridge, AnInterfaceThatIsCastToItsSecondBaseCrossesAsThat) {
    const Reference<io::XSeekable> cast(GetParam() == Half::Proxy ? file.get() : object);
    css::uno::UnoInterfaceReference binary;
    convert(Side::Uno, &binary, &cast, cppu::UnoType<io::XSeekable>::get());
    const css::uno::TypeDescription seek(rtl::OUString("com.sun.star.io.XSeekable::seek"));
    sal_Int64 location = 42;
    void* argument = &location;
    uno_Any room;
    uno_Any* exception = &room;
    binary.dispatch(seek.get(), nullptr, &argument, &exception);
    EXPECT_EQ(exception, nullptr);
    EXPECT_EQ(object->position, 42);
}

TEST_P(Bridge, AnExceptionKeepsItsTypeAndItsMembers) {
    object->onClosing = [&] {
        throw css::lang::IllegalArgumentException("full", static_cast<cppu::OWeakObject*>(object), 3);
    };
    try {
        file->getInputStream()->closeInput();
        ADD_FAILURE();
    } catch (const css::lang::IllegalArgumentException& error) {
        EXPECT_EQ(addin::toUtf8(error.Message), "full");
        EXPECT_EQ(error.ArgumentPosition, 3);
        EXPECT_TRUE(error.Context == file);
    }
}

TEST_P(Bridge, AnExceptionWithNoHeaderIsCaughtAsItsBase) {
    object->onClosing = [] { throw io::BufferSizeExceededException(); };
    EXPECT_THROW(file->getInputStream()->closeInput(), io::IOException);
}

TEST_P(Bridge, AnyOtherExceptionBecomesARuntimeException) {
    object->onClosing = [] { throw std::logic_error("a fault"); };
    EXPECT_THROW(file->getInputStream()->closeInput(), css::uno::RuntimeException);
}

INSTANTIATE_TEST_SUITE_P(Halves, Bridge, testing::Values(Half::Proxy, Half::Stub));

}  // namespace
}  // namespace sa::bridge
