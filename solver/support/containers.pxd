# The C++ containers, declared without `except +`: in a `noexcept` function Cython would swallow
# `bad_alloc` and carry on. Running out of memory ends in the process-wide new-handler instead.

cdef extern from "<vector>" namespace "std" nogil:
    cdef cppclass vector[T]:
        cppclass iterator:
            T& operator*()
            iterator operator++()
            iterator operator+(long)
            bint operator!=(iterator)
        vector()
        T& operator[](long)
        T& back()
        T* data()
        iterator begin()
        iterator end()
        iterator insert(iterator, const T&)
        iterator erase(iterator)
        int size()
        bint empty()
        void assign(long, const T&)
        void clear()
        void pop_back()
        void push_back(const T&)
        void reserve(long)
        void resize(long)
        void resize(long, const T&)
        void shrink_to_fit()
        void swap(vector&)
        bint operator==(vector&)

cdef extern from "<algorithm>" namespace "std" nogil:
    void sort[Iterator](Iterator first, Iterator last)
    void sort[Iterator, Less](Iterator first, Iterator last, Less less)
    void reverse[Iterator](Iterator first, Iterator last)
    void push_heap[Iterator](Iterator first, Iterator last)
    void pop_heap[Iterator](Iterator first, Iterator last)
