from cpython.object cimport PyObject

cdef extern from "Python.h":
    ctypedef struct PyModuleDef
    object PyModule_FromDefAndSpec(PyModuleDef* definition, object spec)
    int PyModule_ExecDef(object module, PyModuleDef* definition) except -1
    PyModuleDef* PyModule_GetDef(object module)
    object PyMarshal_ReadObjectFromString(const char* data, Py_ssize_t size)

cdef extern from "marshal.h":
    pass

# Written by release/extension/inventory.py.
cdef extern from "inventory.h":
    struct Member:
        const char* name
        bint is_package
        PyObject* (*definition)() noexcept  # of a compiled module; any other has bytecode
        const char* bytecode
        int size

    Member* MEMBERS
    const int MEMBER_COUNT

cdef public object import_member "farkas_import"(const char* spelling)
