//! The table itself. An entry reads:
//!
//! ```text
//! /// The description that editors show.
//! name FIRST..=LAST (parameters) shorthands N flags(words) [properties];
//! ```
//!
//! `FIRST..=LAST` are the major versions of Smarty that have the built-in. `shorthands` and `flags` may be left out, and
//! the properties are those of [`Property`]. A parameter is `name: "type" = default`:
//!
//! - Only a modifier's parameters have types. `name as "type"` says that upstream's function declares the type.
//! - A parameter with no default is required.
//! - `[FIRST..=LAST]` before the name limits the parameter to those versions.
//!
//! A modifier, function tag or block tag is implemented by the function of the same name in `src/builtins`.

use crate::{Builtin, Category, Parameter, Property, Summary, Versions};

/// The first of its arguments, which lets an optional part of an entry have a default.
macro_rules! first {
    ($first:expr $(, $others:expr)*) => {
        $first
    };
}

macro_rules! table {
    ($($category:ident {$(
        $(#[doc = $description:literal])+
        $name:ident $first:literal..=$last:literal (
            $($([$since:literal..=$until:literal])? $parameter:ident $(: $type:literal)? $(as $declared:literal)? $(= $default:expr)?),*
        ) $(shorthands $shorthands:literal)? $(flags($($flag:ident),*))? [$($property:ident),*];
    )*})*) => {
        pub static TABLE: &[Builtin] = &[$($(Builtin {
            category: Category::$category,
            name: stringify!($name),
            summary: Summary::new($first, $last, &[$(Property::$property),*]),
            parameters: &[$(Parameter {
                name: stringify!($parameter),
                type_name: first!($(Some($type),)? $(Some($declared),)? None),
                is_type_declared: first!($(!$declared.is_empty(),)? false),
                default: first!($(Some(stringify!($default)),)? None),
                versions: first!($(Versions { first: $since, last: $until },)? Versions { first: $first, last: $last }),
            }),*],
            shorthands: first!($($shorthands,)? 0),
            flags: &[$($(stringify!($flag)),*)?],
            description: concat!($($description),+).trim_ascii_start(),
        },)*)*];

        /// The versions and properties of the built-in with this name, if any version of Smarty has one.
        pub fn summary(category: Category, name: &[u8]) -> Option<Summary> {
            Some(match (category, str::from_utf8(name).ok()?) {
                $($((Category::$category, stringify!($name)) => const { Summary::new($first, $last, &[$(Property::$property),*]) },)*)*
                _ => return None,
            })
        }
    };
}

impl Summary {
    const fn new(first: u8, last: u8, properties: &[Property]) -> Self {
        let [property, others @ ..] = properties else {
            return Self { versions: Versions { first, last }, properties: 0 };
        };
        let others = Self::new(first, last, others);
        Self { properties: others.properties | 1 << *property as u16, ..others }
    }
}

table! {
    Modifier {
        /// Gives each word a capital first letter. Words with digits are left alone unless `uc_digits` is true, and `lc_rest`
        /// puts the other letters in lower case.
        capitalize 2..=5 (string: "string", uc_digits: "bool" = false, [3..=5] lc_rest: "bool" = false) [Callable, KeepsEscaping];
        /// Appends text to the value. From Smarty 3.1 on it takes any number of texts.
        cat 2..=5 (string: "string", text: "string") [Inlined];
        /// Counts the elements of an array or a `Countable`. Null counts as 0, and any other value as 1.
        count 4..=5 (arrayOrObject: "mixed", mode: "int" = 0) [Callable, Harmless];
        /// Counts the characters of a text. White space counts only if `include_spaces` is `true`.
        count_characters 2..=5 (string: "string", include_spaces: "bool" = false) [Inlined, Harmless];
        /// Counts the parts of a text that line breaks divide it into.
        count_paragraphs 2..=5 (string: "string") [Inlined];
        /// Counts the sentences of a text, going by the punctuation that ends them.
        count_sentences 2..=5 (string: "string") [Inlined];
        /// Counts the words of a text.
        count_words 2..=5 (string: "string") [Inlined, Harmless];
        /// Formats a timestamp, a date in words or a `DateTime`, with `strftime()` codes such as `%Y-%m-%d` or, from Smarty 3.1 on,
        /// those of `date()`. `default_date` stands in for an empty value.
        date_format 2..=5 (string: "mixed", format: "string|null" = null, default_date: "mixed" = "",
            [3..=5] formatter: "string" = "auto") [Callable, Harmless];
        /// Shows any value as HTML, the way that the debug console does. Long texts are cut at `length`.
        debug_print_var 2..=5 (var: "mixed", [3..=5] max: "int" = 10, length: "int" = 40, depth: "int" = 0,
            [3..=5] objects: "object[]" = []) [Callable];
        /// Gives `fallback` when the value is missing, null or the empty string.
        default 2..=5 (value: "mixed", fallback: "mixed" = "") [Inlined];
        /// Whether the value is missing or false, as PHP's `empty()` decides it.
        empty 5..=5 (value: "mixed") [Inlined];
        /// Encodes a text for its place in a page. The usual modes are `html`, `htmlall`, `url`, `urlpathinfo`, `quotes` and
        /// `javascript`.
        escape 2..=5 (string: "string", esc_type: "string" = "html", char_set: "string|null" = null,
            [3..=5] double_encode: "bool" = true) [Callable, Inlined];
        /// Splits a text into an array, and is applied to the separator: `{','|explode:$text}`. Smarty 5 deprecates it in favour
        /// of `split`.
        explode 4..=5 (separator: "string", string: "string", limit as "?int" = null) [Callable];
        /// Converts a text from another character set to the one that Smarty works in.
        from_charset 3..=5 (string: "string", charset: "string" = "ISO-8859-1") [Inlined];
        /// Joins the elements of an array with a separator, and takes the two in either order. Smarty 5 deprecates it in favour
        /// of `join`.
        implode 4..=5 (values: "mixed", separator: "mixed" = "") [Callable];
        /// Whether the value is an element of `array`. With `strict`, the types must match too.
        in_array 5..=5 (needle: "mixed", array: "mixed", strict: "bool" = false) [Callable];
        /// Puts `width` copies of `character` before each line.
        indent 2..=5 (string: "string", width: "int" = 4, character: "string" = " ") [Inlined, EvaluatesBackwards, KeepsEscaping];
        /// Whether the value is an array.
        is_array 5..=5 (value: "mixed") [Inlined];
        /// Whether the value, and each further argument, exists and is not null.
        isset 5..=5 (value: "mixed") [Inlined];
        /// Joins the elements of an array into one text, with a separator between them.
        join 5..=5 (values: "mixed", separator: "mixed" = "") [Callable];
        /// Writes the value as JSON. `flags` are those of PHP's `json_encode()`.
        json_encode 4..=5 (value: "mixed", flags: "int" = 0) [Inlined];
        /// Puts a text in lower case.
        lower 2..=5 (string: "string") [Inlined, CastsValue, KeepsEscaping];
        /// Breaks a text into lines of `width` characters, however many bytes each takes. With `cut`, longer words are split.
        mb_wordwrap 3..=5 (str: "string", width: "int" = 75, break: "string" = "\n", cut: "bool" = false) [Callable];
        /// Puts `<br />` before each line break.
        nl2br 2..=5 (string: "string", [3..=5] use_xhtml: "bool" = true) [Inlined, CastsValue, KeepsEscaping];
        /// Prints nothing. The value is not evaluated either.
        noprint 3..=5 (value: "mixed") [Inlined, Harmless];
        /// Writes a number with a fixed count of decimals, and a separator between thousands.
        number_format 4..=5 (num as "?float", decimals as "int" = 0, decimal_separator as "?string" = ".",
            thousands_separator as "?string" = ",") [Callable, Harmless];
        /// Exempts the value from automatic escaping. Use it only for markup that you trust.
        raw 5..=5 (value: "mixed") [Inlined, KeepsEscaping];
        /// Replaces the matches of a regular expression, which is written as for PHP's `preg_replace()`.
        regex_replace 2..=5 (string: "string", search: "mixed", replace: "mixed", [3..=5] limit: "int" = -1) [Callable];
        /// Replaces each occurrence of a text. `search` and `replace` may be arrays, for several replacements in turn.
        replace 2..=5 (string: "string", search: "mixed", replace: "mixed") [Callable];
        /// Rounds a number to `precision` decimals. `mode` is one of PHP's `PHP_ROUND_…` constants.
        round 4..=5 (num: "float", precision: "int" = 0, mode: "int" = PHP_ROUND_HALF_UP) [Inlined, Harmless];
        /// Puts a space, or another text, between all the characters.
        spacify 2..=5 (string: "string", spacify_char: "string" = " ") [Callable, KeepsEscaping];
        /// Splits a text at a separator, into an array of at most `limit` parts.
        split 5..=5 (string: "string", separator: "string", limit as "?int" = null) [Callable];
        /// Repeats a text.
        str_repeat 4..=5 (string: "string", times: "int") [Inlined, CastsValue];
        /// Formats the value with a `sprintf()` format such as `%.2f`.
        string_format 2..=5 (value: "mixed", format: "string") [Inlined, EvaluatesBackwards];
        /// Replaces each run of white space with one space, or with another text.
        strip 2..=5 (string: "string", replacement: "string" = " ") [Inlined, EvaluatesBackwards, KeepsEscaping];
        /// Removes HTML tags, and leaves a space for each unless `with_spaces` is false. It is no substitute for `escape`.
        strip_tags 2..=5 (string: "string", with_spaces: "bool" = true) [Inlined, CastsValue];
        /// The length of a text in bytes.
        strlen 4..=5 (string: "string") [Inlined, CastsValue, Harmless];
        /// A part of a text, measured in bytes. A negative `offset` counts from the end.
        substr 4..=5 (string: "string", offset: "int", length: "int|null" = null) [Inlined, CastsValue];
        /// Converts a text from the character set that Smarty works in to another.
        to_charset 3..=5 (string: "string", charset: "string" = "ISO-8859-1") [Inlined];
        /// Shortens a text to at most `length` characters, `etc` included. It cuts between words unless `break_words` is true,
        /// and with `middle` it keeps both ends.
        truncate 2..=5 (string: "string", length: "int" = 80, etc: "string" = "...", break_words: "bool" = false,
            middle: "bool" = false) [Callable, KeepsEscaping];
        /// Decodes what `escape` has encoded. The mode is `html`, `htmlall`, `entity` or `url`, and must be a literal.
        unescape 3..=5 (string: "string", mode: "string" = "html", charset: "string|null" = null) [Inlined];
        /// Puts a text in upper case.
        upper 2..=5 (string: "string") [Inlined, CastsValue, KeepsEscaping];
        /// Breaks a text into lines of at most `width` characters. With `cut`, longer words are split.
        wordwrap 2..=5 (string: "string", width: "int" = 80, break: "string" = "\n", cut: "bool" = false)
            [Inlined, LoadsPluginFile, KeepsEscaping];
    }

    Function {
        /// Assigns the lists of variables and templates that the debug console shows.
        assign_debug_info 2..=2 () [];
        /// Counts the elements of its first attribute, whatever that is named. Templates normally use the modifier `count`.
        count 5..=5 () [AnyAttributes];
        /// Prints a number that moves by `skip` each time that the tag runs. Each `name` is a counter of its own.
        counter 2..=5 (name = "default", start = 1, skip = 1, direction = "up", print = true, assign = null) [];
        /// Prints the next of some values each time that it runs, and starts again after the last. The first use of a cycle must
        /// give its `values`.
        cycle 2..=5 (values = null, name = "default", print = true, advance = true, delimiter = ",", reset = false, assign = null) [];
        /// Prints or assigns the content of a file or URL, without treating it as a template.
        fetch 2..=5 (file, assign = null, assign_headers = null, user = null, pass = null, accept = null, agent = null,
            referer = null, header = null, proxy_host = null, proxy_port = null, timeout = 30) [];
        /// Writes a checkbox for each element of `options`, or for each of `values` with its label from `output`. Other
        /// attributes are passed on to the `<input>` elements.
        html_checkboxes 2..=5 (name = "checkbox", options = null, values = null, output = null, selected = null, separator = "",
            labels = true, [3..=5] label_ids = false, [3..=5] escape = true, [3..=5] strict = false, assign = null) [AnyAttributes];
        /// Writes an `<img>` element, and measures the file if `width` or `height` is left out.
        html_image 2..=5 (file, alt = "", width = null, height = null, href = null, basedir = null, path_prefix = "", dpi = null)
            [AnyAttributes];
        /// Writes an `<option>` for each element of `options`, or for each of `values` with its label from `output`. With a
        /// `name`, it writes the `<select>` around them too.
        html_options 2..=5 (name = null, options = null, values = null, output = null, selected = null, [3..=5] id = null,
            [3..=5] class = null, [3..=5] strict = false) [AnyAttributes];
        /// Writes a radio button for each element of `options`, or for each of `values` with its label from `output`. Other
        /// attributes are passed on to the `<input>` elements.
        html_radios 2..=5 (name = "radio", options = null, values = null, output = null, selected = null, separator = "",
            labels = true, label_ids = false, [3..=5] escape = true, [3..=5] strict = false, assign = null) [AnyAttributes];
        /// Writes lists for choosing a month, a day and a year, with `time` selected. A limit of the years may be relative, as in
        /// `end_year='+5'`.
        html_select_date 2..=5 (prefix = "Date_", time = null, start_year = null, end_year = null, reverse_years = false,
            display_days = true, display_months = true, display_years = true, year_as_text = false, field_order = "MDY",
            field_array = null, field_separator = "\n", [3..=5] option_separator = "\n", [3..=5] month_names = null,
            day_format = "%02d", day_value_format = "%d", month_format = "%B", month_value_format = "%m",
            day_size = null, month_size = null, year_size = null, all_extra = null, day_extra = null, month_extra = null,
            year_extra = null, all_empty = null, day_empty = null, month_empty = null, year_empty = null,
            [3..=5] all_id = null, [3..=5] day_id = null, [3..=5] month_id = null, [3..=5] year_id = null) [AnyAttributes];
        /// Writes lists for choosing an hour, a minute and a second, with `time` selected. From Smarty 3.1 on each unit also has
        /// attributes such as `hour_id`, `hour_empty`, `hour_size` and `hour_format`.
        html_select_time 2..=5 (prefix = "Time_", time = null, use_24_hours = true, display_hours = true, display_minutes = true,
            display_seconds = true, display_meridian = true, minute_interval = 1, second_interval = 1, field_array = null,
            all_extra = null, hour_extra = null, minute_extra = null, second_extra = null, meridian_extra = null,
            [3..=5] field_separator = "\n", [3..=5] option_separator = "\n", [3..=5] all_empty = null, [3..=5] all_id = null)
            [AnyAttributes];
        /// Lays the elements of `loop` out as the cells of a `<table>`. `cols` is a number of columns, or a list of their headings.
        html_table 2..=5 (loop, cols = 3, rows = null, inner = "cols", hdir = "right", vdir = "down", caption = null,
            trailpad = "&nbsp;", table_attr = "border=\"1\"", th_attr = null, tr_attr = null, td_attr = null) [];
        /// Writes a link to an email address. `encode` may be `javascript`, `javascript_charcode` or `hex`, to hide the address
        /// from simple harvesters.
        mailto 2..=5 (address, text = null, encode = "none", subject = null, cc = null, bcc = null, newsgroups = null,
            followupto = null, extra = null) [];
        /// Works out an equation whose variables are the tag's other attributes: `{math equation='a * b' a=2 b=$n}`.
        math 2..=5 (equation, format = null, assign = null) [AnyAttributes];
        /// Writes the event handlers that show `text` in a window of the overLIB script. Other attributes are overLIB's commands.
        popup 2..=2 (text = null, trigger = "onmouseover", caption = null, sticky = false) [AnyAttributes];
        /// Loads the overLIB script from `src`, for `{popup}`.
        popup_init 2..=2 (src, zindex = 1000) [];
    }

    Block {
        /// Tidies the white space of its content, then wraps and indents each paragraph. `style='email'` wraps at 72 characters.
        textformat 2..=5 (wrap = 80, wrap_char = "\n", wrap_cut = false, indent = 0, indent_first = 0, indent_char = " ",
            style = null, assign = null) [Paired];
    }

    Language {
        /// Adds an element to an array variable: at the end, or under the key `index`.
        append 3..=5 (var, value, index = null, scope = null) shorthands 2 flags(nocache, noscope) [];
        /// Sets a variable. From Smarty 3.1 on, `{$name = value}` does the same.
        assign 2..=5 (var, value, [3..=5] scope = null) shorthands 2 flags(nocache, noscope) [];
        /// Marks a part of a layout that a child template may replace, or gives the child's replacement. With `append` or
        /// `prepend`, the child adds to the parent's content.
        block 3..=5 (name, assign = null) shorthands 1 flags(append, prepend, hide, nocache) [Paired];
        /// In a `{block}`, prints the child template's block of the same name, as `{$smarty.block.child}` does.
        block_child 3..=4 (assign = null) flags(nocache) [];
        /// In a `{block}`, prints the parent template's block of the same name, as `{$smarty.block.parent}` does.
        block_parent 3..=4 (assign = null) flags(nocache) [];
        /// Leaves the innermost loop, or as many loops as `levels` says.
        break 3..=5 (levels = 1) shorthands 1 [];
        /// Runs a `{function}`, whose name may be computed. The other attributes become the function's variables.
        call 3..=5 (name, assign = null) shorthands 1 flags(nocache) [AnyAttributes];
        /// Keeps the output of its content instead of printing it: in `$smarty.capture.NAME`, and in the variable that `assign`
        /// or `append` names.
        capture 2..=5 (name = "default", assign = null, append = null) shorthands 1 flags(nocache) [Paired];
        /// In a `{block}`, prints the child template's block of the same name, as `{$smarty.block.child}` does.
        child 3..=4 (assign = null) flags(nocache) [];
        /// Loads the variables of a config file, and of one `section` of it. A template reads them as `{#name#}`.
        config_load 2..=5 (file, section = null, [2..=4] scope = null) shorthands 2 [];
        /// Goes on with the next iteration of the innermost loop, or of the loop `levels` out.
        continue 3..=5 (levels = 1) shorthands 1 [];
        /// Opens the debug console, which lists the variables that the template can see.
        debug 2..=5 ([2..=2] output = null) flags(nocache) [];
        /// Begins the part of an `{if}` that runs when no condition before it holds.
        else 2..=5 () [];
        /// `{elseif CONDITION}` begins a part of an `{if}` that runs when its condition is the first to hold.
        elseif 2..=5 () [];
        /// Renders the text in `var` as a template. Never give it text that visitors can write.
        eval 2..=5 (var, assign = null) shorthands 2 flags(nocache) [];
        /// Makes the template a child of the layout in `file`. The layout is rendered, with the child's `{block}` tags in the
        /// place of its own.
        extends 3..=5 (file) shorthands 1 [];
        /// Repeats its content while counting: `{for $i = 1 to 10 step 2}`, or `{for $i = 0; $i < 10; $i++}`.
        for 3..=5 (max = null) flags(nocache) [Paired];
        /// Repeats its content for each element of an array. From Smarty 3.1 on, `{foreach $list as $key => $item}` stands for
        /// the attributes `from`, `key` and `item`.
        foreach 2..=5 (from, item, key = null, name = null, [3..=5] properties = null) shorthands 4 flags(nocache) [Paired];
        /// Begins the part of a `{foreach}` that runs when there are no elements.
        foreachelse 2..=5 () [];
        /// Begins the part of a `{for}` that runs when the range is empty.
        forelse 3..=5 () [];
        /// Defines a piece of template that `{call}`, or a tag of its name, runs. The other attributes are the defaults of its
        /// variables.
        function 3..=5 (name) shorthands 1 [Paired, AnyAttributes];
        /// `{if CONDITION}` runs its content only when the condition holds. `{elseif}` and `{else}` add alternatives.
        if 2..=5 () [Paired];
        /// Renders another template here, or into the variable that `assign` names. The other attributes become variables of
        /// that template.
        include 2..=5 (file, assign = null, [3..=5] scope = null, [3..=5] cache_lifetime = null, [3..=5] cache_id = null,
            [3..=4] compile_id = null) shorthands 1 flags(nocache, caching, inline) [AnyAttributes];
        /// Runs a PHP file from a trusted folder. Smarty 3.1 allows it only with `SmartyBC`.
        include_php 2..=3 (file, once = true, assign = null) shorthands 1 flags(nocache) [];
        /// Prints what the PHP function `insert_NAME` returns, afresh even in a cached page. The other attributes are passed to
        /// the function.
        insert 2..=4 (name, assign = null, script = null) shorthands 1 flags(nocache) [AnyAttributes];
        /// Prints the left delimiter, which is normally `{`.
        ldelim 2..=5 () [];
        /// Prints its content as it stands, without looking for tags in it.
        literal 2..=5 () [Paired];
        /// `{make_nocache $name}` stores a variable's present value in the cached page, for the parts that are not cached.
        make_nocache 3..=4 () [];
        /// Keeps its content out of the output cache, so that the content runs for every request.
        nocache 3..=5 () [Paired];
        /// In a `{block}`, prints the parent template's block of the same name, as `{$smarty.block.parent}` does.
        parent 3..=4 (assign = null) flags(nocache) [];
        /// Runs its content as PHP code. Smarty 3.1 allows it only with `SmartyBC`.
        php 2..=3 () [Paired];
        /// Prints the right delimiter, which is normally `}`.
        rdelim 2..=5 () [];
        /// Repeats its content for the positions of an array, or `loop` times. `$list[NAME]` is the current element, and
        /// `$smarty.section.NAME` describes the iteration.
        section 2..=5 (name, loop, start = null, step = 1, max = null, show = true, [3..=5] properties = null)
            shorthands 2 flags(nocache) [Paired];
        /// Begins the part of a `{section}` that runs when there is nothing to repeat.
        sectionelse 2..=5 () [];
        /// `{setfilter NAME}` applies a filter, or in Smarty 5 a chain of modifiers, to each value that its content prints.
        setfilter 3..=5 () [Paired];
        /// Removes the line breaks from the text within it, along with the white space around them.
        strip 2..=5 () [Paired];
        /// `{while CONDITION}` repeats its content for as long as the condition holds.
        while 3..=5 () [Paired];
    }
}
