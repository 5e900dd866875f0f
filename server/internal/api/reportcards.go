package api

import (
	"cmp"
	"strconv"

	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/server/internal/reportcard"
	"gradebook/server/internal/service"
)

func (a *api) schoolYears(r *request) (any, error) {
	years, err := a.Service.SchoolYears(r.Context())
	return protocol.SchoolYears{Years: years}, err
}

func (a *api) saveSchoolYear(r *request) (any, error) {
	var wanted protocol.SchoolYear
	if err := r.decode(&wanted, maxFormBytes); err != nil {
		return nil, err
	}
	return a.Service.SaveSchoolYear(r.Context(), r.caller, wanted)
}

func (r *request) wantedCards() service.CardRequest {
	query := r.URL.Query()
	return service.CardRequest{Term: query.Get("term"),
		YearGroup: query.Get("year_group"), Homeroom: query.Get("homeroom"), Number: query.Get("number")}
}

func (a *api) reportCards(r *request) (any, error) {
	format := cmp.Or(r.URL.Query().Get("format"), "json")
	if format != "json" && format != "csv" {
		return nil, protocol.Fail(protocol.Malformed,
			"The format is json or csv, not {{format}}.", message.Quoted(format))
	}
	cards, err := a.Service.ReportCards(r.Context(), r.caller, r.wantedCards())
	if err != nil || format == "json" {
		return cards, err
	}
	name, data := cards.CSV()
	r.sendFile(name, reportcard.CSVType, data)
	return nil, nil
}

func (a *api) unstoredGrades(r *request) (any, error) {
	return a.Service.Readiness(r.Context(), r.caller, r.wantedCards())
}

func (a *api) transcript(r *request) (any, error) {
	return a.Service.Transcript(r.Context(), r.caller, r.PathValue("number"))
}

func (a *api) reportGrants(r *request) (any, error) {
	grants, err := a.Service.Grants(r.Context(), r.caller)
	return map[string]any{"grants": grants}, err
}

func (a *api) changeReportGrant(r *request) (any, error) {
	var change service.GrantChange
	if err := r.decode(&change, maxFormBytes); err != nil {
		return nil, err
	}
	return struct{}{}, a.Service.ChangeGrant(r.Context(), r.caller, change)
}

func (a *api) accessRecord(r *request) (any, error) {
	before, err := strconv.ParseInt(cmp.Or(r.URL.Query().Get("before"), "0"), 10, 64)
	if err != nil {
		return nil, protocol.Fail(protocol.Malformed, "For before, give the at of an entry.")
	}
	entries, err := a.Service.AccessRecord(r.Context(), r.caller, before)
	return map[string]any{"entries": entries}, err
}
