package merge

func (m *merger) mergePlans() error { return nil }
