package dev.graunt.pipeline.intake;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.usertype.UserType;

/** A list in an array column. The driver sends a plain array in binary, where Hibernate's own type has it printed. */
abstract class ArrayColumn implements UserType<List<?>> {
    /** For {@code text[]}. */
    public static final class Texts extends ArrayColumn {
        public Texts() {
            super(String[]::new);
        }
    }

    /** For {@code float8[]}, which may hold nulls. */
    public static final class Numbers extends ArrayColumn {
        public Numbers() {
            super(Double[]::new);
        }
    }

    private final IntFunction<Object[]> newArray;

    private ArrayColumn(IntFunction<Object[]> newArray) {
        this.newArray = newArray;
    }

    @Override
    public int getSqlType() {
        return Types.OTHER;
    }

    @Override
    @SuppressWarnings("unchecked") // A class literal has no type argument.
    public Class<List<?>> returnedClass() {
        return (Class<List<?>>) (Class<?>) List.class;
    }

    @Override
    public List<?> nullSafeGet(ResultSet row, int position, WrapperOptions options) throws SQLException {
        return Arrays.asList((Object[]) row.getArray(position).getArray());
    }

    @Override
    public void nullSafeSet(PreparedStatement statement, List<?> list, int position, WrapperOptions options)
            throws SQLException {
        statement.setObject(position, list.toArray(newArray));
    }

    @Override
    public List<?> deepCopy(List<?> list) {
        return list;
    }

    @Override
    public boolean isMutable() {
        return false;
    }
}
