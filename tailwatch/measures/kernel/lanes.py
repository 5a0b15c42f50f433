"""Vector instructions for the loops in which the compiler cannot find them.

These are LLVM's portable vectors, which compile for any processor, and each lane is rounded just
as a single number would be. Only compiled code can call them. Nothing checks an array's bounds.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numba
import numba.extending
from llvmlite import ir  # type: ignore[import-untyped]

BATCH = 8
"""How many 32-bit integers are tested or packed at once."""

_numba: Any = numba  # its stubs lack what extensions use
_types = _numba.types
_intrinsic: Callable[[Callable[..., Any]], Any] = _numba.extending.intrinsic
_INDEX = _types.uint64
_INT = ir.IntType(32)
_BATCH, _PLACES = ir.VectorType(_INT, BATCH), ir.VectorType(ir.IntType(8), BATCH)


class _Lanes(_types.Type):  # type: ignore[misc,name-defined]
    """Floats that share a register."""

    def __init__(self, width: int) -> None:
        super().__init__(f"Lanes({width})")
        self.vector = ir.VectorType(ir.DoubleType(), width)


class _InRegister(_numba.extending.models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, lanes: _Lanes) -> None:
        super().__init__(manager, lanes, lanes.vector)


_numba.extending.register_model(_Lanes)(_InRegister)


def _address(
    context: Any, builder: Any, signature: Any, given: Any, vector: Any, of: int = 0, at: int = 1
) -> Any:
    """Point at a vector in an array. `of` and `at` say which arguments are the array and index."""
    array = signature.args[of]
    if array.layout != "C" or context.get_data_type(array.dtype) != vector.element:
        raise TypeError(f"lanes need a contiguous array of {vector.element}")
    data = context.make_array(array)(context, builder, given[of]).data
    return builder.bitcast(builder.gep(data, [given[at]]), vector.as_pointer())


def _bits(builder: Any, answers: Any) -> Any:
    return builder.zext(builder.bitcast(answers, ir.IntType(BATCH)), ir.IntType(64))


def _vector(builder: Any, values: Sequence[Any]) -> Any:
    vector = ir.VectorType(values[0].type, len(values))(None)
    for at, value in enumerate(values):
        vector = builder.insert_element(vector, value, _INT(at))
    return vector


def _set_bits(module: Any) -> Any:
    """A table with a row for each byte, which lists the places of its set bits first."""
    if "set_bits" not in module.globals:
        places = bytearray()
        for bits in range(2**BATCH):
            places += bytes(at for at in range(BATCH) if bits >> at & 1).ljust(BATCH, b"\0")
        table = ir.GlobalVariable(module, ir.ArrayType(_PLACES.element, len(places)), "set_bits")
        table.linkage, table.global_constant = "internal", True
        table.initializer = table.value_type(places)
    return module.globals["set_bits"]


def _loader(lanes: _Lanes) -> Any:
    def load(_: Any, array: Any, at: Any) -> Any:
        """The floats from `array.flat[at]` on."""

        def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
            return builder.load(_address(context, builder, signature, given, lanes.vector), align=8)

        return lanes(array, _INDEX), emit

    return _intrinsic(load)


load_two, load_four = _loader(_Lanes(2)), _loader(_Lanes(4))


@_intrinsic
def store(_: Any, array: Any, at: Any, lanes: Any) -> Any:
    """Write the lanes from `array.flat[at]` on."""

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> None:
        builder.store(given[2], _address(context, builder, signature, given, lanes.vector), align=8)

    return _types.void(array, _INDEX, lanes), emit


@_intrinsic
def add(_: Any, first: Any, second: Any) -> Any:
    """Add two vectors, lane by lane."""
    return first(first, first), lambda _, builder, __, given: builder.fadd(*given)


@_intrinsic
def join(_: Any, first: Any, second: Any) -> Any:
    """Two floats as lanes."""
    signature = _Lanes(2)(_types.float64, _types.float64)
    return signature, lambda _, builder, __, given: _vector(builder, given)


@_intrinsic
def lane(_: Any, lanes: Any, at: Any) -> Any:
    """One of the lanes, as a float."""
    signature = _types.float64(lanes, _INDEX)
    return signature, lambda _, builder, __, given: builder.extract_element(*given)


@_intrinsic
def nonzero(_: Any, array: Any, at: Any) -> Any:
    """A bit for each of a `BATCH` of integers from `array[at]` on: is it other than 0?"""

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        entries = builder.load(_address(context, builder, signature, given, _BATCH), align=4)
        return _bits(builder, builder.icmp_signed("!=", entries, _BATCH(None)))

    return _types.int64(array, _INDEX), emit


@_intrinsic
def in_corner(_: Any, r: Any, s: Any, at: Any, nearer: Any, farther: Any) -> Any:
    """A bit for each of a `BATCH` of days: is one rank at most `nearer`, and both `farther`?"""

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        a, b = (
            builder.load(_address(context, builder, signature, given, _BATCH, which, 2), align=4)
            for which in (0, 1)
        )
        in_order = builder.icmp_signed("<", a, b)
        lesser, greater = builder.select(in_order, a, b), builder.select(in_order, b, a)
        near = builder.icmp_signed("<=", lesser, _vector(builder, [given[3]] * BATCH))
        within = builder.icmp_signed("<=", greater, _vector(builder, [given[4]] * BATCH))
        return _bits(builder, builder.and_(near, within))

    return _types.int64(r, s, _INDEX, _types.int32, _types.int32), emit


@_intrinsic
def pack(_: Any, array: Any, at: Any, bits: Any, packed: Any, count: Any) -> Any:
    """Append those of a `BATCH` that have a bit to `packed[:count]`, and give the new count.

    A whole batch is written, so `packed` needs that much room.
    """

    def emit(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        entries = builder.load(_address(context, builder, signature, given, _BATCH), align=4)
        table = builder.bitcast(_set_bits(builder.module), _PLACES.as_pointer())
        row = builder.load(builder.gep(table, [given[2]]), align=1)
        places = builder.zext(row, _BATCH)
        chosen = [builder.extract_element(places, _INT(at)) for at in range(BATCH)]
        kept = _vector(builder, [builder.extract_element(entries, place) for place in chosen])
        builder.store(kept, _address(context, builder, signature, given, _BATCH, 3, 4), align=4)
        return builder.add(given[4], builder.ctpop(given[2]))

    return _types.int64(array, _INDEX, _types.int64, packed, _types.int64), emit


@_intrinsic
def only_if(_: Any, condition: Any, value: Any) -> Any:
    """The value or else 0, with neither a branch nor a conversion to slow a vectorised loop."""
    signature = _types.float64(_types.boolean, _types.float64)
    return signature, lambda _, builder, __, given: builder.select(*given, given[1].type(0))
