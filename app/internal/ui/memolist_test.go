package ui_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	g "maragu.dev/gomponents"

	"gradebook/app/internal/ui"
)

func TestMemoListBuildsOnlyWhatChanged(t *testing.T) {
	items := make([]ui.Kept[bool], 45)
	for i := range items {
		items[i].ID = strconv.Itoa(i)
	}
	var frame ui.Frame
	draw := func() (built []int, stubs int) {
		page := frame.Render(ui.MemoList("list", items, func(i int) g.Node {
			built = append(built, i)
			return g.El("div", g.Attr("id", items[i].ID))
		}))
		return built, strings.Count(page, "data-same")
	}
	if built, stubs := draw(); len(built) != 45 || stubs != 0 {
		t.Errorf("the first frame built %v, with %d stubs", built, stubs)
	}
	items[41].State = true
	if built, stubs := draw(); !slices.Equal(built, []int{41}) || stubs != 2+4 {
		t.Errorf("the second built %v, with %d stubs", built, stubs)
	}
}
